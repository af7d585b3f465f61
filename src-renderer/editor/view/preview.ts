/** The lattice as the editor draws it. This is the heavy part of editing, so it runs in a worker. */
import { createBody, type Body } from '../../../src-solver/lattice/body.ts'
import { cutCells, type Cells } from '../../../src-solver/lattice/cells.ts'
import { createGrid, type Grid } from '../../../src-solver/lattice/grid.ts'
import { materialSchema } from '../../../src-solver/materials/index.ts'
import { regionStates, type RegionState } from '../../../src-solver/model/construction.ts'
import { ModelError } from '../../../src-solver/values/problems.ts'
import type { Model } from '../../../src-solver/model/schema.ts'
import { bytesPerSlot } from '../../../src-solver/model/size.ts'
import type { Ground } from '../../../src-main/shared/sketch/staged.ts'
import { ELASTIC_SOIL } from '../library/soils.ts'
import { binsOf, type Bins } from './bins.ts'
import { planeDots, surfaceDots } from './dots.ts'
import { packFaces, type Faces } from './faces.ts'
import { familyFinder, type Family } from './family.ts'
import { patchesOf, type Patch } from './patches.ts'
import { unlessRefused } from './refusals.ts'
import { facetFaces, periodicFacets, planeFaces } from './skin.ts'

export interface Lattice {
  grid: Grid
  points: number
  /** The regions that the solver refuses, and that are left out, by their numbers in the whole model. */
  refused: number[]
  faces: Faces
  bins: Bins
  dots: Float32Array
  /** In 3D, by boundary. In 2D the boundaries are drawn from the exact outlines. */
  patches: Map<string, Patch>
}

export interface PreviewRequest {
  ground: Ground
  /** A number that changes whenever the cells must be cut anew. */
  shapes: number
}

export interface Preview {
  /** The cells of the bounding box, with its halo, for which the solver needs memory. */
  slots?: number
  /** Undefined where none can be laid; the checks then say why. */
  lattice?: Lattice
}

interface Cut {
  cells: Cells
  refused: number[]
}

/** Past what the solver can address there is nothing to preview. */
const MOST_BYTES = 2 ** 32
const ANY_SOIL = materialSchema.parse(ELASTIC_SOIL)

function statesOf(model: Model, stage: number, refused: number[]): RegionState[] {
  return regionStates(model, stage).map((state, region) => (refused.includes(region) ? 'absent' : state))
}

/** Cuts by all the stages, as the solver does. One region that is refused must not blank the others. */
function cutSound(model: Model, refused: number[] = []): Cut {
  try {
    const phases = [-1, ...model.stages.keys()].map((stage) => statesOf(model, stage, refused))
    return { cells: cutCells(model, phases), refused }
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    const isNamed = (region: number): boolean => error.problems.some(({ path }) => path === `regions.${region}`)
    const more = [...model.regions.keys()].filter((region) => isNamed(region) && !refused.includes(region))
    if (more.length === 0) throw error
    return cutSound(model, [...refused, ...more])
  }
}

/** A material with a faulty field is missing from the model, but still parts the families. */
function bodyOf({ model, stage }: Ground, { cells, refused }: Cut): Body {
  const materials = Object.fromEntries(model.regions.map(({ material }) => [material ?? '', ANY_SOIL]))
  return createBody({ ...model, materials }, cells, statesOf(model, stage, refused))
}

function latticeOf(model: Model, body: Body, { refused }: Cut): Lattice {
  const { grid, region, points } = body
  const numbers = model.regions.map(({ name }) => Number(name))
  const regionOf = (slot: number): number => numbers[region[slot]]
  const flat = grid.dimension === 2
  const facets = flat ? [] : [...body.facets, ...periodicFacets(body)]
  const faces = packFaces(flat ? planeFaces(body, regionOf) : facetFaces(grid, facets, regionOf))
  return {
    grid,
    points: points.length,
    refused: refused.map((index) => numbers[index]),
    faces,
    bins: binsOf(grid, faces),
    dots: flat ? planeDots(body) : surfaceDots(body, facets),
    patches: flat ? new Map() : patchesOf(model, body),
  }
}

/** Keeps the last cells: they take longest, serve every stage, and are too many to send to the window. */
export class Previewer {
  private last?: { shapes: number; cut?: Cut }
  private shown?: { body: Body; lattice: Model['lattice']; find?: (slot: number) => Family }

  /** Grounds that come with the same number for their `shapes` must have the same cells. */
  show(ground: Ground, shapes = NaN): Preview {
    const { model } = ground
    this.shown = undefined
    const slots = unlessRefused(() => createGrid(model).size)
    if (slots === undefined || slots * bytesPerSlot(model) > MOST_BYTES) return { slots }
    if (this.last?.shapes !== shapes) {
      // The old cells go first, as both might not fit.
      this.last = undefined
      this.last = { shapes, cut: unlessRefused(() => cutSound(model)) }
    }
    const { cut } = this.last
    const body = cut && unlessRefused(() => bodyOf(ground, cut))
    if (!body) return { slots }
    this.shown = { body, lattice: model.lattice }
    return { slots, lattice: latticeOf(model, body, cut) }
  }

  /** Of a point of the last preview. */
  familyOf(slot: number): Family | undefined {
    const { shown } = this
    if (!shown || !(shown.body.region[slot] >= 0)) return undefined
    shown.find ??= familyFinder(shown.body, shown.lattice)
    return shown.find(slot)
  }
}
