import type { RunContext } from '../analysis/context.ts'
import type { Address } from '../kernels/load.ts'
import { DOUBLE, SINGLE } from '../kernels/precision.ts'
import { Program, type Operand, type Statement, type Term } from '../kernels/program.ts'
import { componentNames, envelopeName, FIELDS, MAGNITUDE } from '../model/fields.ts'
import type { Block } from '../operators/domain.ts'
import type { Equations } from '../physics/equations/equations.ts'
import { derivedTerms, storedTerms } from './field-terms.ts'
import type { PointReader } from './point-fields.ts'

/** One quantity whose bounds are kept. */
interface Track {
  field: string
  component: string
  /** A thread's scratch, with the values of the block in hand. */
  values: Address
  /** From a bound of those values to a bound of the quantity. It must not fall as they rise. */
  finish?: (bound: number, slot: number) => number
}

const LARGEST_SINGLE = 3e38
const root = (square: number): number => Math.sqrt(Math.min(Math.max(0, square), LARGEST_SINGLE))

/** The least and the greatest value that each quantity has had at each point, in a stage. Every thread makes one. */
export class Envelopes {
  /** For each track, its least values over the slots, and then its greatest. */
  private readonly bounds: Float32Array
  private readonly context: RunContext
  private readonly blocks: Block[]
  private readonly tracks: Track[] = []
  private readonly statements: Statement[] = []
  private readonly program: Program
  /** The fields that have no terms, and are read point by point. */
  private readonly gathered: { read: PointReader; into: Float64Array[] }[] = []
  private readonly components = new Float64Array(6)

  constructor(context: RunContext, equations: Equations, readers: Record<string, PointReader>) {
    const { domain, model } = context
    const { heap, layout, stride } = domain
    this.context = context
    this.blocks = domain.core.filter(({ start }) => start < layout.grid.size)
    const terms = storedTerms(context, equations)
    const stored: Record<string, Operand[]> = {}
    for (const [field, read] of Object.entries(readers)) {
      if (!(field in FIELDS) || (field === 'porosity' && model.kinematics === 'small')) continue
      stored[field] = this.addField(field, terms[field] ?? read)
    }
    for (const [field, { terms, isSquared }] of Object.entries(derivedTerms(stored)))
      this.addField(field, terms, isSquared ? root : undefined)
    if (model.kinematics === 'small') this.addPorosity(stored.strain)
    this.program = new Program(heap, DOUBLE, this.statements)
    const count = 2 * this.tracks.length
    this.bounds = domain.singleView(domain.arrays(SINGLE, count), count)
    for (let i = 0; i < count; i++) {
      for (const { start, end } of this.blocks)
        this.bounds.fill(i % 2 === 0 ? Infinity : -Infinity, i * stride + start, i * stride + end)
    }
  }

  /** Takes in the last finished step, in this thread's blocks. */
  update(): void {
    const { heap, stride } = this.context.domain
    const { enclose } = heap.kernels[DOUBLE]
    for (const block of this.blocks) {
      this.gather(block)
      this.program.run(block)
      this.tracks.forEach(({ values }, i) => {
        const least = this.bounds.byteOffset + SINGLE * (2 * i * stride + block.start)
        enclose(least, least + SINGLE * stride, values, block.end - block.start)
      })
    }
  }

  /** The bounds by the names of `envelopeName`, since a model that is extended may have other fields. */
  get arrays(): Record<string, Float32Array> {
    const { stride } = this.context.domain
    const names = Object.keys(this.readers)
    return Object.fromEntries(names.map((name, i) => [name, this.bounds.subarray(i * stride, (i + 1) * stride)]))
  }

  /** By the names of `envelopeName`. */
  get readers(): Record<string, PointReader> {
    const { stride } = this.context.domain
    const entries = this.tracks.flatMap(({ field, component, finish = (bound) => bound }, i) =>
      (['least', 'greatest'] as const).map((side, j): [string, PointReader] => [
        envelopeName(side, field, component),
        (slot, out) => void (out[0] = finish(this.bounds[(2 * i + j) * stride + slot], slot)),
      ]),
    )
    return Object.fromEntries(entries)
  }

  private addTrack(track: Omit<Track, 'values'>, terms?: Term[]): Address {
    const { heap, layout } = this.context.domain
    const values = heap.allocate(DOUBLE * (layout.blockSize + 16))
    this.tracks.push({ ...track, values })
    if (terms?.length) this.statements.push([{ local: values }, terms])
    return values
  }

  private addField(field: string, source: Term[][] | PointReader, finish?: Track['finish']): Operand[] {
    const { heap, layout, dimension } = this.context.domain
    const { rank } = FIELDS[field]
    const isRead = typeof source === 'function'
    const addresses = componentNames(rank, dimension).map((component, c) =>
      this.addTrack({ field, component, finish }, isRead ? undefined : source[c]),
    )
    if (isRead)
      this.gathered.push({ read: source, into: addresses.map((at) => heap.doubles(at, layout.blockSize + 16)) })
    const operands = addresses.map((local) => ({ local }))
    if (rank === 'vector') {
      const squares = operands.map((own): Term => [1, own, own])
      this.addTrack({ field, component: MAGNITUDE, finish: root }, squares)
    }
    return operands
  }

  /** At small strains it rises with the volume strain, counted from the start of the run. */
  private addPorosity(strain: Operand[]): void {
    const { soils, soilIndex, strainDatum } = this.context.memory
    const { stride } = this.context.domain
    function finish(dilation: number, slot: number): number {
      const volume = 1 + dilation + strainDatum[slot] + strainDatum[stride + slot] + strainDatum[2 * stride + slot]
      return 1 - (1 - soils[soilIndex[slot]].porosity) / volume
    }
    const trace = strain.slice(0, 3).map((own): Term => [1, own])
    this.addTrack({ field: 'porosity', component: '', finish }, trace)
  }

  private gather({ start, end }: Block): void {
    const { components } = this
    const { soilIndex } = this.context.memory
    for (const { read, into } of this.gathered) {
      for (let slot = start; slot < end; slot++) {
        if (soilIndex[slot] < 0) components.fill(0)
        else read(slot, components)
        for (let c = 0; c < into.length; c++) into[c][slot - start] = components[c]
      }
    }
  }
}
