import { MEMORY_LIMIT } from '../kernels/heap.ts'
import { createBody, type Body } from '../lattice/body.ts'
import { findBoundaries, type Patch } from '../lattice/boundaries.ts'
import { findFamilies, type Families } from '../lattice/families.ts'
import { findProbes, type Probe } from '../lattice/probes.ts'
import { findSupports, type Supports } from '../lattice/supports.ts'
import { formatNumber, ModelError, refuse, refuseAny, type Problem } from '../model/problems.ts'
import type { Model } from '../model/schema.ts'
import { bytesPerSlot, stepCount } from '../model/size.ts'
import type { Mesh, ModelSize } from '../protocol.ts'
import { indicesBetween, slotOf } from '../lattice/grid.ts'

export interface StagePlan {
  supports: Supports
  families: Families[]
}

/** A model laid onto the lattice, and found fit to run. Only the leading thread has it. */
export interface Plan {
  model: Model
  body: Body
  patches: Map<string, Patch>
  probes: Probe[]
  stages: StagePlan[]
  size: ModelSize
}

/** Runs independent checks, so that the user hears of all their faults at once. */
function gather<Results extends unknown[]>(...checks: { [K in keyof Results]: () => Results[K] }): Results {
  const problems: Problem[] = []
  const results = checks.map((check) => {
    try {
      return check()
    } catch (error) {
      if (!(error instanceof ModelError)) throw error
      problems.push(...error.problems)
    }
  })
  refuseAny(problems)
  return results as Results
}

/** Makes every check that needs the lattice. Throws a `ModelError`. */
export function planAnalysis(model: Model): Plan {
  const body = createBody(model)
  const bytes = body.grid.size * bytesPerSlot(model)
  if (bytes > MEMORY_LIMIT) {
    const need = `${formatNumber(body.points.length)} points that need about ${(bytes / 2 ** 30).toFixed(1)} GiB`
    refuse('lattice.spacing', `gives ${need}, but the solver can address 4 GiB; widen it`)
  }
  const [patches, probes] = gather(
    () => findBoundaries(model, body),
    () => findProbes(model, body),
  )
  const supports = gather(...model.stages.map((_, stage) => () => findSupports(model, stage, body, patches)))
  const stages = supports.map((held) => ({ supports: held, families: findFamilies(body, held) }))
  const size = {
    points: body.points.length,
    unknowns: body.points.length * (body.grid.dimension + 1),
    steps: model.stages.reduce((sum, stage) => sum + stepCount(stage), 0),
    duration: model.stages.reduce((sum, { duration }) => sum + duration, 0),
  }
  return { model, body, patches, probes, stages, size }
}

/** The mesh of a run, and the slot of each of its points. */
export function meshOf({ model, body }: Plan): { mesh: Mesh; slots: Int32Array } {
  const { dimension, spacing, origin, counts, strides } = body.grid
  const names = Object.keys(model.materials)
  const materialOf = model.regions.map(({ material }) => names.indexOf(material ?? ''))
  const [cells, slots] = [new Int32Array(body.points.length), new Int32Array(body.points.length)]
  const lastRow = counts.map((count, axis) => (axis === 0 ? 0 : count - 1))
  let [cell, point] = [0, 0]
  for (const row of indicesBetween(Array<number>(dimension).fill(0), lastRow)) {
    for (let i = 0, slot = slotOf(body.grid, row); i < counts[0]; i++, cell++, slot += strides[0]) {
      if (body.region[slot] < 0) continue
      cells[point] = cell
      slots[point++] = slot
    }
  }
  const materials = Uint16Array.from(slots, (slot) => materialOf[body.region[slot]])
  return { mesh: { dimension, spacing, origin, counts, cells, materials }, slots }
}
