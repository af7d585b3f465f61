import { densityAt, heightOf } from '../ground/initial-stress.ts'
import { isDashpot } from '../ground/dashpots.ts'
import type { Heap } from '../../kernels/heap.ts'
import type { Address, Precision } from '../../kernels/load.ts'
import { hydrostaticPressure } from '../../lattice/actions.ts'
import type { Body } from '../../lattice/body.ts'
import { figureOf } from '../../lattice/cells.ts'
import { axisOf } from '../../lattice/directions.ts'
import type { SoilMemory } from '../points/records.ts'
import type { Model, Stage } from '../../model/schema.ts'
import { isLinear } from '../../model/size.ts'
import type { Stabilization } from '../../operators/channel.ts'
import type { Scheme } from '../../scheme/scheme.ts'
import type { StagePlan } from '../plan.ts'
import { constrainedModulus, meanMobility, nearDrains, springModuli, stabilizationFactors } from '../stabilization.ts'

/** An array over the slots in both precisions, zero away from the points. */
export type Property = Record<Precision, Address>
export type Elasticity = Record<Precision, Record<'lame' | 'shear', Address>>

/** What differs between the displacement's families and the pore pressure's. */
export interface FamilyProperties {
  /** 1 at points with the shared stencil. */
  regular: Property
}

/** The coefficients of the equations in one stage. Those of the water are zero at dry points. */
export interface Properties {
  /** Those of them that are a multiple of another; see `Heap.multiples`. */
  multiples: Heap['multiples']
  active: Property
  wet: Property
  /** Each point's volume over that of a whole cell; absent where all are whole. */
  volume?: Property
  density: Property
  /** The moduli at the stage's start. */
  elastic: Elasticity
  storage: Property
  mobility: Property[]
  /** The pore pressure at rest, in double precision. The unknown is the excess over it. */
  hydrostatic?: Address
  /** In a static stage with no drain, this ties the excess pressure to its initial value. */
  leak?: Property
  /** Rayleigh's: α ρ, and β times the moduli. `drag` is α ρ V, in double precision. */
  damping?: { mass: Property; drag: Address; elastic: Elasticity }
  /** The area of a point's sides that are free to move along their normal, a drained one as a half, over its volume; single precision. */
  freeSides: Address
  displacement: FamilyProperties
  pressure: FamilyProperties
  /** `skeleton` starts as `elasticSkeleton`, and softens where it yields. */
  stabilization: Record<'skeleton' | 'elasticSkeleton' | 'flow' | 'pressureRate', Record<Precision, Stabilization>>
}

function isMultiple(values: Float64Array, factor: number, of: Float64Array): boolean {
  for (let slot = 0; slot < values.length; slot++) if (values[slot] !== factor * of[slot]) return false
  return true
}

function withoutIrregular(heap: Heap, values: Float64Array, { irregular }: Scheme): Float64Array {
  const regular = heap.doubles(heap.store(values), values.length)
  for (const slot of irregular) regular[slot] = 0
  return regular
}

/** A free face gives way even where it is drained, by about this share of an undrained one: it needs the fewest iterations. */
const DRAINED_SIDE = 0.5

function countFreeSides({ body, supports: { holders }, actions }: StagePlan, stride: number): Float32Array {
  const counts = new Float32Array(stride)
  // A dashpot for undrained waves hardly gives way within a step.
  const damped = new Set(actions.filter(isDashpot).flatMap(({ patch }) => patch))
  body.facets.forEach(({ slot, direction, size }, facet) => {
    if (holders[axisOf(direction)][facet] >= 0 || damped.has(facet)) return
    counts[slot] +=
      ((holders[body.grid.dimension][facet] >= 0 ? DRAINED_SIDE : 1) * size) / figureOf(body.cells, slot).size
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
  const { body, wet, schemes, supports, soilAt } = plan
  const { dimension, spacing } = body.grid
  const factors = stabilizationFactors(model, schemes[0].stencil)

  const multiples: Properties['multiples'] = new Map()
  const masks: { values: Float64Array; property: Property }[] = []
  /** Takes an array in the shared memory. In one soil every coefficient is a multiple of a few masks. */
  function store(values: Float64Array, isConstant = true): Property {
    const property = { 4: heap.allocate(4 * stride), 8: values.byteOffset }
    const singles = heap.singles(property[4], stride)
    for (let slot = 0; slot < stride; slot++) if (values[slot] !== 0) singles[slot] = values[slot]
    const factor = values.find((value) => value !== 0)
    if (!isConstant || factor === undefined) return property
    const mask = masks.find((known) => isMultiple(values, factor, known.values))
    if (mask)
      for (const precision of [4, 8] as const)
        multiples.set(property[precision], { of: mask.property[precision], factor })
    else if (factor === 1) masks.push({ values, property })
    return property
  }
  function over({ points }: Pick<Body, 'points'>, value: (slot: number) => number): Float64Array {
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
  const describe = (scheme: Scheme): FamilyProperties => ({
    regular: store(
      withoutIrregular(
        heap,
        over(scheme.body, () => 1),
        scheme,
      ),
    ),
  })
  /** For an energy ½ c Σ z², and for ties of a modulus. */
  function stabilize(
    scheme: Scheme,
    c: (slot: number) => number,
    tie?: (slot: number) => number,
    isConstant = true,
  ): Record<Precision, Stabilization> {
    const stiffness = over(scheme.body, c)
    const [everywhere, regular] = [stiffness, withoutIrregular(heap, stiffness, scheme)].map((values) =>
      store(values, isConstant),
    )
    // Only irregular points have ties, and memory that is never written takes no room.
    const ties = tie && store(over({ points: scheme.irregular }, tie), false)
    const inPrecision = (bytes: Precision): Stabilization => ({
      everywhere: everywhere[bytes],
      regular: regular[bytes],
      ties: ties?.[bytes],
    })
    return { 4: inPrecision(4), 8: inPrecision(8) }
  }

  const [solid, fluid] = [schemes[0], schemes[dimension]]
  const means = new Map(memory.soils.map((soil) => [soil.name, meanMobility(soil)]))
  const mobilityAt = (slot: number): number => means.get(soilAt(slot).name)!
  const volumeAt = (slot: number): number => figureOf(body.cells, slot).size
  const dragAt = (slot: number): number => soilAt(slot).rayleigh.mass * densityAt(plan, slot)
  const drained = nearDrains(plan)
  const skeleton = (isConstant: boolean): Record<Precision, Stabilization> =>
    stabilize(
      solid,
      (slot) => factors.skeleton * (memory.springBulk[slot] || bulk[slot]),
      (slot) => constrainedModulus(springModuli(memory, slot)),
      isConstant,
    )
  const active = store(over(body, () => 1))
  const [displacement, pressure] = [describe(solid), describe(fluid)]
  const elasticSkeleton = skeleton(true)
  const sealed = stage.type === 'static' && supports.holders[dimension].every((holder) => holder < 0)
  const damped = stage.type === 'dynamic' && body.points.some((slot) => soilAt(slot).rayleigh.mass > 0)
  return {
    multiples,
    active,
    wet: store(over(wet, () => 1)),
    volume: body.cells.cut.size > 0 ? store(over(body, volumeAt)) : undefined,
    density: store(over(body, (slot) => densityAt(plan, slot))),
    elastic: elasticity(() => 1),
    storage: store(over(wet, (slot) => soilAt(slot).storage)),
    mobility: body.grid.counts.map((_, axis) => store(over(wet, (slot) => soilAt(slot).mobility[axis]))),
    hydrostatic: model.gravity
      ? over(wet, (slot) => hydrostaticPressure(model, heightOf(body, slot))).byteOffset
      : undefined,
    leak: sealed ? store(over(wet, (slot) => (10 * mobilityAt(slot)) / spacing ** 2)) : undefined,
    damping: damped
      ? {
          mass: store(over(body, dragAt)),
          drag: over(body, (slot) => volumeAt(slot) * dragAt(slot)).byteOffset,
          elastic: elasticity((slot) => soilAt(slot).rayleigh.stiffness),
        }
      : undefined,
    freeSides: heap.store(countFreeSides(plan, stride)),
    displacement,
    pressure,
    stabilization: {
      elasticSkeleton,
      skeleton: isLinear(model) ? elasticSkeleton : skeleton(false),
      flow: stabilize(fluid, (slot) => factors.flow * mobilityAt(slot), mobilityAt),
      pressureRate: stabilize(fluid, (slot) =>
        drained[slot] ? 0 : factors.pressureRate / (bulk[slot] + (4 * shear[slot]) / 3),
      ),
    },
  }
}
