import { densityAt, heightOf } from '../ground/initial-stress.ts'
import { isDashpot } from '../ground/dashpots.ts'
import type { Heap } from '../../kernels/heap.ts'
import type { Address, Precision } from '../../kernels/load.ts'
import { hydrostaticPressure } from '../../lattice/actions.ts'
import type { Body } from '../../lattice/body.ts'
import { bondWeights, type Families } from '../../lattice/families.ts'
import { axisOf } from '../../lattice/stencil.ts'
import { isHeld } from '../../lattice/supports.ts'
import type { SoilMemory } from '../points/records.ts'
import type { Model, Stage } from '../../model/schema.ts'
import { isLinear } from '../../model/size.ts'
import type { Stabilization } from '../../operators/channel.ts'
import type { StagePlan } from '../../analysis/plan.ts'

/** An array over the slots in both precisions, zero away from the points. */
export type Property = Record<Precision, Address>
export type Elasticity = Record<Precision, Record<'lame' | 'shear', Address>>

/** What differs between the displacement's families and the pore pressure's. */
export interface FamilyProperties {
  /** 1 at points with the shared stencil. */
  regular: Property
  /** |Σ w|² h²: the weight of a point's own value in its gradient, squared. It is zero in a full family. */
  selfWeight: Address
  /** 1 at points whose bonds reach all the soil around them; single precision. */
  unparted: Address
}

/** The coefficients of the equations in one stage. Those of the water are zero at dry points. */
export interface Properties {
  /** Those of them that are a multiple of another; see `Heap.multiples`. */
  multiples: Heap['multiples']
  active: Property
  wet: Property
  density: Property
  /** The moduli at the stage's start. */
  elastic: Elasticity
  storage: Property
  mobility: Property[]
  /** The pore pressure at rest, in double precision. The unknown is the excess over it. */
  hydrostatic?: Address
  /** In a static stage with no drain, this ties the excess pressure to its initial value. */
  leak?: Property
  /** Rayleigh's: α ρ, and β times the moduli. */
  damping?: { mass: Property; elastic: Elasticity }
  /** The number of a point's sides that are free to move along their normal, a drained one as a half; single precision. */
  freeSides: Address
  displacement: FamilyProperties
  pressure: FamilyProperties
  /** `skeleton` starts as `elasticSkeleton`, and softens where it yields. */
  stabilization: Record<'skeleton' | 'elasticSkeleton' | 'flow' | 'pressureRate', Record<Precision, Stabilization>>
}

function geometricMean(values: number[]): number {
  return values.reduce((product, value) => product * value ** (1 / values.length), 1)
}

function isMultiple(values: Float64Array, factor: number, of: Float64Array): boolean {
  for (let slot = 0; slot < values.length; slot++) if (values[slot] !== factor * of[slot]) return false
  return true
}

function withoutListed(heap: Heap, values: Float64Array, { listed }: Families): Float64Array {
  const regular = heap.doubles(heap.store(values), values.length)
  for (const { slot } of listed) regular[slot] = 0
  return regular
}

/** A free face gives way even where it is drained, by about this share of an undrained one: it needs the fewest iterations. */
const DRAINED_SIDE = 0.5

function countFreeSides({ body, supports: { walls }, actions }: StagePlan, stride: number): Float32Array {
  const counts = new Float32Array(stride)
  // A dashpot for undrained waves hardly gives way within a step.
  const damped = new Set(actions.filter(isDashpot).flatMap(({ patch }) => patch.map(({ facet }) => facet)))
  body.facets.forEach(({ slot, direction }, facet) => {
    if (!isHeld(walls[axisOf(direction)][facet]) && !damped.has(facet))
      counts[slot] += isHeld(walls[body.grid.dimension][facet]) ? DRAINED_SIDE : 1
  })
  return counts
}

export function createProperties(
  heap: Heap,
  stride: number,
  model: Model,
  stage: Stage,
  plan: StagePlan,
  memory: SoilMemory,
): Properties {
  const { body, wet, families, supports, soilAt } = plan
  const { dimension, spacing } = body.grid
  const { G, pressure: tau } = model.stabilization
  const horizon = model.lattice.horizonRatio * spacing

  const multiples: Properties['multiples'] = new Map()
  const masks: { values: Float64Array; property: Property }[] = []
  /** Takes an array in the shared memory. In one soil every coefficient is a multiple of a few masks. */
  function store(values: Float64Array, isConstant = true): Property {
    const property = { 4: heap.allocate(4 * stride), 8: values.byteOffset }
    heap.singles(property[4], stride).set(values)
    const factor = values.find((value) => value !== 0)
    if (!isConstant || factor === undefined) return property
    const mask = masks.find((known) => isMultiple(values, factor, known.values))
    if (mask)
      for (const precision of [4, 8] as const)
        multiples.set(property[precision], { of: mask.property[precision], factor })
    else if (factor === 1) masks.push({ values, property })
    return property
  }
  function over({ points }: Body, value: (slot: number) => number): Float64Array {
    const values = heap.doubles(heap.allocate(8 * stride), stride)
    for (const slot of points) values[slot] = value(slot)
    return values
  }
  const [bulk, shear] = [new Float64Array(stride), new Float64Array(stride)]
  for (const slot of body.points) ({ bulk: bulk[slot], shear: shear[slot] } = memory.moduliAt(slot))

  function elasticity(factor: (slot: number) => number): Elasticity {
    const lambda = store(over(body, (slot) => factor(slot) * (bulk[slot] - (2 * shear[slot]) / 3)))
    const mu = store(over(body, (slot) => factor(slot) * shear[slot]))
    return { 4: { lame: lambda[4], shear: mu[4] }, 8: { lame: lambda[8], shear: mu[8] } }
  }
  function describe(field: Families, own: Body): FamilyProperties {
    const selfWeight = new Float32Array(stride)
    for (const point of field.listed) {
      const sum = [0, 0, 0]
      for (const bond of point.bonds) bondWeights(point, bond).forEach((weight, axis) => (sum[axis] += weight))
      selfWeight[point.slot] = Math.hypot(...sum) ** 2
    }
    const points = over(own, () => 1)
    const unparted = new Float32Array(points)
    for (const slot of field.parted) unparted[slot] = 0
    return {
      regular: store(withoutListed(heap, points, field)),
      selfWeight: heap.store(selfWeight),
      unparted: heap.store(unparted),
    }
  }
  /** For an energy ½ modulus ⟨z²⟩, where ⟨·⟩ divides by the bonds of a full horizon. */
  function stabilize(
    field: Families,
    own: Body,
    modulus: (slot: number) => number,
    isConstant = true,
  ): Record<Precision, Stabilization> {
    const stiffness = over(own, (slot) => modulus(slot) / body.stencil.bonds.length)
    const [everywhere, regular] = [
      store(stiffness, isConstant),
      store(withoutListed(heap, stiffness, field), isConstant),
    ]
    return {
      4: { everywhere: everywhere[4], regular: regular[4] },
      8: { everywhere: everywhere[8], regular: regular[8] },
    }
  }

  const [solid, fluid] = [families[0], families[dimension]]
  const meanMobility = over(wet, (slot) => geometricMean(soilAt(slot).mobility))
  // Beside a drain or an interface the pressure rate has a true boundary layer, which is not to be smoothed away.
  const drained = new Set([...fluid.anchored, ...fluid.parted])
  const skeleton = (isConstant: boolean): Record<Precision, Stabilization> =>
    stabilize(solid, body, (slot) => (G * 24 * (memory.springBulk[slot] || bulk[slot])) / horizon ** 2, isConstant)
  const active = store(over(body, () => 1))
  const [displacement, pressure] = [describe(solid, body), describe(fluid, wet)]
  const elasticSkeleton = skeleton(true)
  const sealed = stage.type === 'static' && supports.holders[dimension].every((holder) => holder < 0)
  const damped = stage.type === 'dynamic' && body.points.some((slot) => soilAt(slot).rayleigh.mass > 0)
  return {
    multiples,
    active,
    wet: store(over(wet, () => 1)),
    density: store(over(body, (slot) => densityAt(plan, slot))),
    elastic: elasticity(() => 1),
    storage: store(over(wet, (slot) => soilAt(slot).storage)),
    mobility: body.grid.counts.map((_, axis) => store(over(wet, (slot) => soilAt(slot).mobility[axis]))),
    hydrostatic: model.gravity
      ? over(wet, (slot) => hydrostaticPressure(model, heightOf(body, slot))).byteOffset
      : undefined,
    leak: sealed ? store(over(wet, (slot) => (10 * meanMobility[slot]) / spacing ** 2)) : undefined,
    damping: damped
      ? {
          mass: store(over(body, (slot) => soilAt(slot).rayleigh.mass * densityAt(plan, slot))),
          elastic: elasticity((slot) => soilAt(slot).rayleigh.stiffness),
        }
      : undefined,
    freeSides: heap.store(countFreeSides(plan, stride)),
    displacement,
    pressure,
    stabilization: {
      elasticSkeleton,
      skeleton: isLinear(model) ? elasticSkeleton : skeleton(false),
      flow: stabilize(fluid, wet, (slot) => (G * 8 * meanMobility[slot]) / horizon ** 2),
      pressureRate: stabilize(fluid, wet, (slot) =>
        drained.has(slot) ? 0 : tau / (bulk[slot] + (4 * shear[slot]) / 3),
      ),
    },
  }
}
