import { hydrostaticPressure } from '../../lattice/actions.ts'
import type { Body } from '../../lattice/body.ts'
import { centreOf, indexAlong } from '../../lattice/grid.ts'
import { createMaterial } from '../../materials/index.ts'
import { GRAVITY, type Soil } from '../../materials/soil.ts'
import { regionIndex } from '../../model/construction.ts'
import { formatPlace, type Problem } from '../../model/problems.ts'
import type { Model } from '../../model/schema.ts'

/** The soil as it stands in a stage. */
export interface Ground {
  body: Body
  /** The part that has a pore pressure. */
  wet: Body
  soilAt(slot: number): Soil
}

export function densityAt({ wet, soilAt }: Ground, slot: number): number {
  return wet.region[slot] >= 0 ? soilAt(slot).density : soilAt(slot).dryDensity
}

export function heightOf({ grid }: Body, slot: number): number {
  return grid.origin[1] + (indexAlong(grid, slot, 1) + 0.5) * grid.spacing
}

/** σ′_v at each point: the buoyant weight of the soil above it. */
function overburden(model: Model, ground: Ground): Float64Array {
  const { body, wet } = ground
  const { size, spacing, strides } = body.grid
  const vertical = new Float64Array(size)
  const done = new Uint8Array(size)
  for (const top of body.points.toReversed()) {
    if (done[top]) continue
    let total = 0
    for (let layer = indexAlong(body.grid, top, 1), slot = top; layer >= 0; layer--, slot -= strides[1]) {
      const y = heightOf(body, slot)
      const [above, below] = [1, -1].map((side) => hydrostaticPressure(model, y + (side * spacing) / 2))
      // Water fills what is not soil below the table.
      if (slot === top) total = above
      const weight = body.region[slot] >= 0 ? GRAVITY * spacing * densityAt(ground, slot) : below - above
      vertical[slot] = total + weight / 2 - (wet.region[slot] >= 0 ? hydrostaticPressure(model, y) : 0)
      total += weight
      done[slot] = 1
    }
  }
  return vertical
}

/** Writes a point's effective stress before the first stage. */
export function initialStress(model: Model, ground: Ground): (slot: number, out: Float64Array) => void {
  const { effectiveStress, procedure } = model.initial
  const vertical = model.gravity && procedure === 'k0' ? overburden(model, ground) : undefined
  return (slot, out) => {
    out.fill(0).set(effectiveStress)
    if (vertical)
      for (let i = 0; i < 3; i++) out[i] -= vertical[slot] * (i === 1 ? 1 : ground.soilAt(slot).restCoefficient)
  }
}

/** Each soil that cannot bear the stress that it starts with. Placed soil starts with none. */
export function findOverstress(model: Model, ground: Ground): Problem[] {
  const stress = new Float64Array(6)
  const problems = new Map<string, Problem>()
  const stressAt = initialStress(model, ground)
  const passed = new Set<Soil>()
  for (const slot of ground.body.points) {
    const soil = ground.soilAt(slot)
    if (passed.has(soil)) continue
    stressAt(slot, stress)
    const internal = soil.material.initialize(stress)
    if ('error' in internal || !model.gravity || soil.material.linear) passed.add(soil)
    if (!('error' in internal)) continue
    const problem = model.gravity
      ? {
          path: `materials.${soil.name}`,
          message: `at ${formatPlace(centreOf(ground.body.grid, slot))}, at the start, ${internal.error}`,
        }
      : { path: 'initial.effectiveStress', message: `in "${soil.name}", ${internal.error}` }
    problems.set(soil.name, problem)
  }
  for (const reference of model.stages.flatMap(({ place }) => place)) {
    const name = model.regions[regionIndex(model, reference)].material!
    const internal = createMaterial(model.materials[name]).initialize(stress.fill(0))
    if ('error' in internal)
      problems.set(name, { path: `materials.${name}`, message: `it is placed without stress, and ${internal.error}` })
  }
  return [...problems.values()]
}
