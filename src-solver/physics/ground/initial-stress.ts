import { hydrostaticPressure } from '../../lattice/actions.ts'
import type { Body } from '../../lattice/body.ts'
import { figureOf, placeOf } from '../../lattice/cells.ts'
import { indexAlong } from '../../lattice/grid.ts'
import { createMaterial } from '../../materials/index.ts'
import type { Material } from '../../materials/material.ts'
import { GRAVITY } from '../../materials/weight.ts'
import { soilsOf, type Soil } from '../../model/soils.ts'
import { regionIndex } from '../../model/construction.ts'
import { formatPlace, type Problem } from '../../values/problems.ts'
import type { Model } from '../../model/schema.ts'

/** The soil as it stands in a stage. */
export interface Ground {
  body: Body
  /** The part that has a pore pressure. */
  wet: Body
  soilAt(slot: number): Soil
  /** See `findGrades`. */
  grades?: Int32Array
}

export function materialAt({ soilAt, grades }: Ground, slot: number): Material {
  return soilAt(slot).materialOf(grades?.[slot] ?? 0)
}

export function densityAt({ wet, soilAt }: Ground, slot: number): number {
  return wet.region[slot] >= 0 ? soilAt(slot).density : soilAt(slot).dryDensity
}

export function heightOf({ grid, cells }: Body, slot: number): number {
  return grid.origin[1] + (indexAlong(grid, slot, 1) + 0.5 + figureOf(cells, slot).centre[1]) * grid.spacing
}

type Vertical = ReturnType<Body['sections']['along']>

/** The vertical line through a point. Whole cells share theirs. */
export function verticalsOf({ grid, cells, sections }: Body): (slot: number) => Vertical {
  const lines = new Map<number, Vertical>()
  return (slot) => {
    if (cells.cut.has(slot)) return sections.along(placeOf(cells, slot), 1)
    const column = slot - indexAlong(grid, slot, 1) * grid.strides[1]
    if (!lines.has(column)) lines.set(column, sections.along(placeOf(cells, slot), 1))
    return lines.get(column)!
  }
}

/** σ′_v at a point: the weight of the soil and the water above it, less its pore pressure. */
function overburden(model: Model, { body, wet }: Ground): (slot: number) => number {
  const { wetLevel } = body.cells.fillings
  const soils = soilsOf(model)
  const soilOf = model.regions.map(({ material }) => soils.find(({ name }) => name === material)!)
  const verticalAt = verticalsOf(body)
  return (slot) => {
    const y = heightOf(body, slot)
    // Water fills what is not soil below the table, so each soil adds its weight less that of the water in its place.
    let total = hydrostaticPressure(model, y)
    for (const { from, parts } of verticalAt(slot)) {
      parts.forEach(({ until: top, region }, i) => {
        const base = Math.max(y, parts[i - 1]?.until ?? from.at)
        if (base >= top) return
        const level = Math.min(top, Math.max(base, wetLevel))
        total += GRAVITY * (soilOf[region].density * (level - base) + soilOf[region].dryDensity * (top - level))
        total -= hydrostaticPressure(model, base) - hydrostaticPressure(model, top)
      })
    }
    return Math.max(0, total - (wet.region[slot] >= 0 ? hydrostaticPressure(model, y) : 0))
  }
}

/** Writes a point's effective stress before the first stage. */
export function initialStress(model: Model, ground: Ground): (slot: number, out: Float64Array) => void {
  const { effectiveStress, procedure } = model.initial
  const vertical = model.gravity && procedure === 'k0' ? overburden(model, ground) : undefined
  return (slot, out) => {
    out.fill(0).set(effectiveStress)
    const weight = vertical?.(slot)
    if (weight) for (let i = 0; i < 3; i++) out[i] -= weight * (i === 1 ? 1 : ground.soilAt(slot).restCoefficient)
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
    const internal = materialAt(ground, slot).initialize(stress)
    if ('error' in internal || !(model.gravity || ground.grades) || soil.material.linear) passed.add(soil)
    if (!('error' in internal)) continue
    const problem = model.gravity
      ? {
          path: `materials.${soil.name}`,
          message: `at ${formatPlace(placeOf(ground.body.cells, slot))}, at the start, ${internal.error}`,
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
