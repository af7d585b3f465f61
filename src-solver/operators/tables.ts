// Packs all that a stage's operators need beyond the shared stencil.
import type { Heap } from '../kernels/heap.ts'
import { figureOf } from '../lattice/cells.ts'
import type { Layout } from './domain.ts'
import { packFamilies, type FamilyTables } from './family-tables.ts'
import { gradientRows, heldGradientRows, heldTieRows, tieRows } from './rows.ts'
import type { Spring, SpringRows, TieRatios } from './rows.ts'
import { Entries, Packer, startsOf, type BlockTable } from './sparse.ts'
import type { Surface } from './surface.ts'

/** Some rows, and their transpose. That reads the rows' forces from entry `at` of a workspace's `forces`. */
export interface Rows {
  forward: BlockTable
  backward: BlockTable
  at: number
}

export interface Springs extends Rows {
  ends: BlockTable
}

/** `assembly/irregular.ts` gives the records. */
export interface FieldTables {
  /** By axis: the irregular points' gradient, and what supports add to it. */
  gradient: Rows[][]
  /** Copies the flux at those points, times their volumes, for the transpose. */
  takeFlux: BlockTable
  families: FamilyTables & { at: number }
  ties: Springs[]
  dashpots: Springs[]
  /** Sets the images from the points and the held values. */
  fillImages: BlockTable
  /** The transpose: hands the forces on images to the points and the supports. */
  returnForces: BlockTable
}

/** Each takes an array of coefficients to what the irregular points add to an operator's diagonal with them. */
export type DiagonalTables = Record<'gradient' | 'families' | 'ties' | 'dashpots', BlockTable>

export interface Tables {
  fields: FieldTables[]
  diagonals: Record<'solid' | 'fluid', DiagonalTables>
  /** Whether a slanting roller ties the displacement's components to each other. */
  slides: boolean
  /** The entries of a workspace's `forces`. */
  size: number
}

/** A dashpot on a facet, with its impedance per cell volume for each component. */
export interface FacetDashpot {
  facet: number
  impedances: number[]
}

/** A weight that adds less than this to a diagonal, where a cell's own adds about 1, is left out of it. */
const SLIGHT = 1e-4

/** Packs the fields that share a scheme: the displacement's components, or the pore pressure. */
class MediumPacker {
  size: number
  readonly diagonal = { gradient: new Entries(), families: new Entries(), ties: new Entries(), dashpots: new Entries() }
  private readonly packer: Packer
  private readonly surface: Surface
  private readonly fields: number[]

  constructor(packer: Packer, surface: Surface, fields: number[], size: number) {
    this.packer = packer
    this.surface = surface
    this.fields = fields
    this.size = size
  }

  pack(ratios: TieRatios, dashpots: FacetDashpot[]): FieldTables[] {
    const { packer, surface, fields } = this
    const { stride } = packer.layout
    const scheme = surface.schemes[fields[0]]
    const gradients = this.packGradients()
    const families = packFamilies(packer, scheme, (slot, point, weight) =>
      this.addDiagonal('families', slot, point, weight),
    )
    const bySlot = (a: number, b: number): number => surface.facets[a].slot - surface.facets[b].slot
    const tied = [...surface.facets.keys()].filter((f) => fields.some((field) => surface.isTied(field, f))).sort(bySlot)
    const ties = [
      this.packSprings('ties', [tieRows(scheme, ratios)]),
      this.packSprings(
        'ties',
        fields.map((field) => heldTieRows(surface, field, field * stride, tied, ratios)),
      ),
    ]
    const sorted = dashpots.toSorted((a, b) => bySlot(a.facet, b.facet))
    const damped = this.packSprings(
      'dashpots',
      fields.map((field) => this.dashpotRows(field, sorted)),
    )
    const takeFlux = new Entries()
    scheme.irregular.forEach((slot, row) => takeFlux.add(row, slot, figureOf(scheme.body.cells, slot).size))
    const take = packer.pack(takeFlux, (row) => scheme.irregular[row])
    return fields.map((field, i) => {
      const [fill, back] = [new Entries(), new Entries()]
      for (const [slot, image] of scheme.families.images)
        surface.addImage(field, image, 1, (entry, weight) => fill.add(slot, entry - field * stride, weight))
      fill.forEach((slot, source, weight) => back.add(source, slot, weight))
      return {
        gradient: gradients.map((parts) => parts.flatMap((rows) => rows[i] ?? [])),
        takeFlux: take,
        families: { ...families, at: this.reserve(families.size) },
        ties: ties.flatMap((springs) => springs[i] ?? []),
        dashpots: damped.slice(i, i + 1),
        fillImages: packer.pack(fill),
        returnForces: packer.pack(back),
      }
    })
  }

  private reserve(count: number): number {
    return (this.size += count) - count
  }

  private addDiagonal(part: keyof DiagonalTables, column: number, point: number, weight: number): void {
    const { images } = this.surface.schemes[this.fields[0]].families
    if (column >= 0 && column < this.packer.layout.grid.size)
      this.diagonal[part].add(images.get(column)?.source ?? column, point, weight)
  }

  /** By axis, part and field. */
  private packGradients(): Rows[][][] {
    const { surface, fields } = this
    const { stride, grid } = this.packer.layout
    const scheme = surface.schemes[fields[0]]
    const { irregular, body } = scheme
    const held = fields.map((field) => heldGradientRows(surface, field, field * stride))
    const volumes = Float64Array.from(irregular, (slot) => figureOf(body.cells, slot).size)
    return gradientRows(scheme).map((free, axis) => {
      free.forEach((row, column, weight) => {
        const share = volumes[row] * weight ** 2
        if (share * grid.spacing ** 2 > SLIGHT) this.addDiagonal('gradient', column, irregular[row], share)
      })
      const at = this.reserve(fields.length * irregular.length)
      return [[free], held.map((rows) => rows[axis])].map((parts) => this.packRows(parts, irregular, at, 'slots'))
    })
  }

  /**
   * Rows for each field, or one set for all of them; none if they are empty. Their results go to the slots of their
   * `owners`, or to the forces, where each field has room for all of its rows from `at` on.
   */
  private packRows(byField: Entries[], owners: ArrayLike<number>, at: number, into: 'slots' | 'forces'): Rows[] {
    if (byField.every(({ count }) => count === 0)) return []
    const { packer, fields } = this
    const { stride } = packer.layout
    const transposed = byField.map(() => new Entries())
    const forward = byField.map((entries, i) => {
      entries.forEach((row, column, weight) => {
        const across = Math.floor(column / stride)
        transposed[i + across].add(column - across * stride, row - across * owners.length, weight)
      })
      if (into === 'forces') return packer.pack(entries, (row) => owners[row])
      for (let k = 0; k < entries.count; k++) entries.rows[k] = owners[entries.rows[k]]
      return packer.pack(entries)
    })
    const backward = transposed.map((entries) => packer.pack(entries))
    return fields.map((_, i) => ({
      forward: forward[i] ?? forward[0],
      backward: backward[i] ?? backward[0],
      at: at + i * owners.length,
    }))
  }

  private packSprings(part: 'ties' | 'dashpots', byField: SpringRows[]): Springs[] {
    const { heap, layout } = this.packer
    const { resistance } = this.surface.schemes[this.fields[0]]
    const owners = byField[0].springs.map(({ slots }) => slots[0])
    /** A spring's weaker end, and its stiffness over that end's modulus. */
    function weakerEnd({ slots, compliances }: Spring): [number, number] {
      const moduli = slots.map((slot) => resistance(slot, [0, 1, 0]))
      const [first, second] = compliances.map((compliance, end) => compliance / moduli[end])
      const end = first >= second ? 0 : 1
      return [slots[end], 1 / ((first + second) * moduli[end])]
    }
    // The fields share a diagonal, which takes for each spring the field that it holds most stiffly.
    const weakest = byField.map(({ springs }) => springs.map(weakerEnd))
    const [leading, most] = [new Int32Array(owners.length), new Float64Array(owners.length)]
    byField.forEach(({ entries }, i) =>
      entries.forEach((row) => {
        if (weakest[i][row][1] > most[row]) [leading[row], most[row]] = [i, weakest[i][row][1]]
      }),
    )
    byField.forEach(({ entries }, i) =>
      entries.forEach((row, column, weight) => {
        if (leading[row] !== i) return
        const slot = column - layout.stride * Math.floor(column / layout.stride)
        this.addDiagonal(part, slot, weakest[i][row][0], most[row] * weight ** 2)
      }),
    )
    const ends = byField.map(({ springs }) => {
      const words = new Int32Array(6 * springs.length)
      const doubles = new Float64Array(words.buffer)
      springs.forEach(({ slots, compliances }, i) => {
        words.set(slots, 6 * i)
        doubles.set(compliances, 3 * i + 1)
      })
      return { address: heap.store(words), starts: startsOf(layout, owners) }
    })
    const at = this.reserve(this.fields.length * owners.length)
    const rows = this.packRows(
      byField.map(({ entries }) => entries),
      owners,
      at,
      'forces',
    )
    return rows.map((packed, i) => ({ ...packed, ends: ends[i] ?? ends[0] }))
  }

  private dashpotRows(field: number, dashpots: FacetDashpot[]): SpringRows {
    const first = field * this.packer.layout.stride
    const entries = new Entries()
    const springs = dashpots.map(({ facet, impedances }, row): Spring => {
      const { slot } = this.surface.facets[facet]
      this.surface.addTrace(field, facet, 1, (entry, weight) => entries.add(row, entry - first, weight))
      return { slots: [slot, slot], compliances: [1 / impedances[field], 0] }
    })
    return { entries, springs }
  }
}

export function packTables(
  heap: Heap,
  layout: Layout,
  surface: Surface,
  ratios: Record<'solid' | 'fluid', TieRatios>,
  dashpots: FacetDashpot[],
): Tables {
  const { dimension, counts } = layout.grid
  const packer = new Packer(heap, layout)
  const solid = new MediumPacker(packer, surface, [...counts.keys()], 0)
  const displacement = solid.pack(ratios.solid, dashpots)
  const fluid = new MediumPacker(packer, surface, [dimension], solid.size)
  const pressure = fluid.pack(ratios.fluid, [])
  const diagonalOf = ({ diagonal }: MediumPacker): DiagonalTables => ({
    gradient: packer.pack(diagonal.gradient),
    families: packer.pack(diagonal.families),
    ties: packer.pack(diagonal.ties),
    dashpots: packer.pack(diagonal.dashpots),
  })
  return {
    fields: [...displacement, ...pressure],
    diagonals: { solid: diagonalOf(solid), fluid: diagonalOf(fluid) },
    slides: surface.supports.slides.includes(1),
    size: fluid.size,
  }
}
