// How a stage takes over from the one before, or from the initial state. All of this is the leader's work.
import { integratorOf } from '../model/schema.ts'
import { goesOnSeamlessly } from '../model/seamless.ts'
import { initialStress } from '../physics/ground/initial-stress.ts'
import { minus } from '../geometry/polygon.ts'
import { figureOf } from '../lattice/cells.ts'
import type { Surface } from '../operators/surface.ts'
import type { RunContext } from './context.ts'
import type { StagePlan } from '../physics/plan.ts'

type Views = Record<'value' | 'rate' | 'acceleration' | 'rateLag' | 'accelerationLag' | 'gradient', Float64Array>

function viewsOf({ domain, state }: RunContext): Views {
  const { fields, dimension } = domain
  return {
    value: domain.view(state.now.value, fields.length),
    rate: domain.view(state.now.rate, fields.length),
    acceleration: domain.view(state.now.acceleration, dimension),
    rateLag: domain.view(state.lag.rate, fields.length),
    accelerationLag: domain.view(state.lag.acceleration, dimension),
    gradient: domain.view(state.gradient.address, fields.length * dimension),
  }
}

/** Makes the displacement zero everywhere and keeps it in the datum, so that new soil can join without strain. */
function rebase(context: RunContext, before: StagePlan): void {
  const { domain, memory } = context
  const { value, gradient } = viewsOf(context)
  for (const c of domain.axes) {
    for (const slot of before.body.points)
      memory.displacementDatum[c * domain.stride + slot] -= value[c * domain.stride + slot]
  }
  value.fill(0, 0, domain.dimension * domain.stride)
  gradient.fill(0, 0, domain.dimension ** 2 * domain.stride)
}

/** Gives the points that are new in a stage their first state: the initial stress, or none for soil that is placed. */
function addPoints(context: RunContext, index: number, slots: Int32Array): void {
  const { model, plan, domain, memory } = context
  const { body, wet } = plan!.stages[index]
  const { value, rate, acceleration } = viewsOf(context)
  const stressAt = index === 0 ? initialStress(model, plan!.initial) : undefined
  const perSlot =
    index === 0
      ? []
      : [
          value,
          rate,
          acceleration,
          memory.gradientOffset,
          memory.displacementDatum,
          memory.strainDatum,
          memory.springBulk,
          memory.flowCompliance,
          memory.lastBalance,
        ]
  const stress = new Float64Array(6)
  let settledAt: typeof stressAt
  for (const slot of slots) {
    for (const array of perSlot) for (let at = slot; at < array.length; at += domain.stride) array[at] = 0
    const isOriginal = index === 0 && plan!.initial.body.region[slot] === body.region[slot]
    if (isOriginal) stressAt!(slot, stress)
    else stress.fill(0)
    if (isOriginal && wet.region[slot] >= 0)
      value[domain.pressureField * domain.stride + slot] = model.initial.porePressure
    memory.records.set(stress, slot * memory.width)
    const material = memory.materialAt(slot)
    memory.records.set(material.initialize(stress) as number[], slot * memory.width + stress.length)
    memory.referenceStress[slot] = -stress[1]
    if (!material.stiffens) continue
    if (model.gravity && !(isOriginal && model.initial.procedure === 'k0')) {
      // Soil that has yet to take its weight gets the springs for the stress that it will have.
      settledAt ??= initialStress({ ...model, initial: { ...model.initial, procedure: 'k0' } }, plan!.stages[index])
      settledAt(slot, stress)
    }
    const internal = memory.records.subarray(slot * memory.width + stress.length, (slot + 1) * memory.width)
    memory.springBulk[slot] = material.moduli({ stress, internal }).bulk
  }
}

/** Soil that is placed on moving ground arrives with the mean velocity of that ground, which jolts neither. */
function moveWithGround(context: RunContext, before: StagePlan, added: Int32Array): void {
  const { axes, stride } = context.domain
  const { rate } = viewsOf(context)
  const { points } = before.body
  const isNew = new Set(added)
  const kept = points.filter((slot) => !isNew.has(slot))
  for (const first of kept.length > 0 ? axes.map((axis) => axis * stride) : []) {
    const mean = kept.reduce((sum, slot) => sum + rate[first + slot], 0) / kept.length
    for (const slot of added) rate[first + slot] = mean
  }
}

/** A companion that was there stays as it is; a new one starts from its point's value and gradient. */
function carryCompanions(context: RunContext, stage: StagePlan, before: StagePlan | undefined): void {
  const { dimension, stride, spacing, axes } = context.domain
  const { value, rate, acceleration, gradient } = viewsOf(context)
  stage.schemes.forEach((scheme, field) => {
    const old = before?.schemes[field]
    const arms = new Map(old?.traces.companions.map(({ slot, arm }) => [slot, arm]))
    for (const { slot, point, arm } of scheme.traces.companions) {
      const wasThere = old?.body.region[point] === scheme.body.region[point]
      if (wasThere && arms.has(slot) && Math.hypot(...minus(arms.get(slot)!, arm)) < 1e-9) continue
      for (const array of field < dimension ? [value, rate, acceleration] : [value, rate])
        array[field * stride + slot] = array[field * stride + point]
      for (const axis of wasThere ? axes : [])
        value[field * stride + slot] += spacing * arm[axis] * gradient[(field * dimension + axis) * stride + point]
    }
  })
}

/** For each facet of a stage, the nearest part of the same face in the stage before, or −1. */
function earlierFacets({ wet }: StagePlan, before: StagePlan | undefined): number[] {
  const old = before?.wet.facets ?? []
  const byFace = Map.groupBy(old.keys(), (index) => old[index].face)
  return wet.facets.map(({ face, slot, centre }) => {
    const gap = (index: number): number => Math.hypot(...minus(old[index].centre, centre))
    return (
      byFace
        .get(face)
        ?.filter((index) => old[index].slot === slot)
        .sort((a, b) => gap(a) - gap(b))[0] ?? -1
    )
  })
}

/** A facet that was held stays as it is; one that is newly held starts from its trace, so that its tie is slack. */
function carryHeldValues(context: RunContext, stage: StagePlan, before: StagePlan | undefined, surface: Surface): void {
  const { dimension, stride, spacing, layout, axes } = context.domain
  const { value, rate, acceleration, rateLag, accelerationLag, gradient } = viewsOf(context)
  const { facets, cells } = stage.wet
  const earlier = earlierFacets(stage, before)
  for (const [array, count] of [
    [value, dimension + 1],
    [rate, dimension + 1],
    [acceleration, dimension],
    [rateLag, dimension + 1],
    [accelerationLag, dimension],
  ] as const) {
    const old = Array.from({ length: count }, (_, field) =>
      array.slice(field * stride + layout.heldStart, (field + 1) * stride),
    )
    const fresh: { field: number; facet: number }[] = []
    for (let field = 0; field < count; field++) {
      array.fill(0, field * stride + layout.heldStart, (field + 1) * stride)
      stage.supports.holders[field].forEach((holder, facet) => {
        if (holder < 0) return
        const [{ slot, centre }, entry] = [facets[facet], surface.heldEntry(field, facet)]
        const wasHeld = (before?.supports.holders[field][earlier[facet]] ?? -1) >= 0
        const wasSliding = field < dimension && before?.supports.slides[earlier[facet]] && !stage.supports.slides[facet]
        if (wasHeld && !wasSliding) return void (array[entry] = old[field][earlier[facet]])
        // A trace may draw on images, and so on held values: the point's own value and gradient give those first.
        array[entry] = array[field * stride + slot]
        if (!before || before[field < dimension ? 'body' : 'wet'].region[slot] < 0) return
        const arm = minus(centre, figureOf(cells, slot).centre)
        for (const axis of array === value ? axes : [])
          array[entry] += spacing * arm[axis] * gradient[(field * dimension + axis) * stride + slot]
        if (surface.isTied(field, facet)) fresh.push({ field, facet })
      })
    }
    const traces = fresh.map(({ field, facet }) => {
      let trace = 0
      surface.addTrace(
        field,
        facet,
        1,
        surface.withoutImages((entry, weight) => (trace += weight * array[entry])),
      )
      return trace
    })
    fresh.forEach(({ field, facet }, i) => (array[surface.heldEntry(field, facet)] = traces[i]))
  }
}

/**
 * Brings the state to the start of a stage, all but the gradient: on return the gradient's offset holds the whole
 * deformation, and the caller takes the gradient in the new families off it.
 */
export function handOver(context: RunContext, index: number, surface: Surface): void {
  const { model, plan, domain, memory } = context
  const stage = plan!.stages[index]
  const before: StagePlan | undefined = plan!.stages[index - 1]
  const { rate, acceleration, rateLag, accelerationLag, gradient } = viewsOf(context)
  for (let first = 0; before && first < memory.gradientOffset.length; first += domain.stride) {
    for (const slot of before.body.points) memory.gradientOffset[first + slot] += gradient[first + slot]
  }
  const added = stage.body.points.filter((slot) => before?.body.region[slot] !== stage.body.region[slot])
  if (before && added.length > 0) rebase(context, before)
  const soilOfRegion = model.regions.map(({ material }) => memory.soils.findIndex(({ name }) => name === material))
  memory.soilIndex.fill(-1)
  for (const slot of stage.body.points) memory.soilIndex[slot] = soilOfRegion[stage.body.region[slot]]
  if (stage.grades) memory.grades.set(stage.grades)
  addPoints(context, index, added)

  const { type } = model.stages[index]
  if (before && (type !== model.stages[index - 1].type || type === 'static')) {
    rate.fill(0)
    acceleration.fill(0)
  } else if (before && type === 'dynamic' && added.length > 0) moveWithGround(context, before, added)
  if (before && integratorOf(model.stages[index - 1]).type === 'generalized-alpha' && !goesOnSeamlessly(model, index)) {
    rateLag.fill(0)
    accelerationLag.fill(0)
  }
  const settled = index === 1 && model.initial.procedure === 'gravity-loading'
  if (settled || (before && type === 'dynamic' && model.stages[index - 1].type !== type)) {
    for (const slot of stage.body.points) memory.referenceStress[slot] = -memory.records[slot * memory.width + 1]
  }
  carryCompanions(context, stage, before)
  carryHeldValues(context, stage, before, surface)
}
