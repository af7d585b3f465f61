/** Ground below the water table needs standing water on it. Without that its pore pressure has nothing to push against. */
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import { regionStates } from '../../../src-solver/model/construction.ts'
import type { Path } from '../../../src-solver/model/describe.ts'
import type { Boundary, Condition, Model } from '../../../src-solver/model/schema.ts'
import { HAIRLINE } from '../../../src-solver/model/section.ts'
import { formatPlace } from '../../../src-solver/values/problems.ts'
import { isDrawn, rough, type Advice, type Mend } from './common.ts'
import { OpenGround, type Sample } from './open-ground.ts'

/** Whether a condition holds or floods its face, or says that it is pumped dry. A pressure may be the water's weight. */
function isSeenTo(condition: Condition, waterPressure: number): boolean {
  if (condition.type === 'drained') return condition.datum === 'atmospheric'
  if (condition.type === 'pressure') return condition.value >= 0.99 * waterPressure
  return condition.type !== 'flux' && condition.type !== 'traction'
}

/** Boundaries that take the samples, and none of the model's outer sides besides, which supports may hold. */
function boundariesOf(model: Model, stage: number, ground: OpenGround, samples: Sample[]): Boundary[] {
  const states = regionStates(model, stage)
  const inset = (HAIRLINE * model.lattice.spacing) / 10
  const within = {
    min: ground.bounds.min.map((at) => Number((at + inset).toPrecision(12))),
    max: ground.bounds.max.map((at, axis) => Number((axis === 1 ? at : at - inset).toPrecision(12))),
  }
  const owners = Map.groupBy(
    samples,
    (sample) =>
      sample.face ?? model.regions.findLastIndex((_, i) => states[i] !== 'absent' && ground.crossingOf(i, sample)),
  )
  return Array.from(owners, ([owner, own]): Boundary => {
    if (typeof owner === 'string') return { face: owner }
    const { name, material, polygon } = model.regions[owner]
    const edges = [...new Set(own.map((sample) => ground.crossingOf(owner, sample)!.edge ?? -1))].sort((a, b) => a - b)
    if (polygon && edges[0] >= 0) return { region: name ?? owner, edges }
    return material === null ? { region: name ?? owner } : { region: name ?? owner, within }
  })
}

/** Adds the water to a stage, on boundaries that the model has or else on new ones. */
function flood(model: Model, stage: number, boundaries: Boundary[]): Mend {
  const named = { ...model.boundaries }
  const changes = boundaries.flatMap((boundary, i): [Path, unknown][] => {
    const known = Object.keys(named).find((name) => JSON.stringify(named[name]) === JSON.stringify(boundary))
    let on = known ?? 'under water'
    for (let count = 2; !known && on in named; count++) on = `under water ${count}`
    named[on] = boundary
    const { conditions } = model.stages[stage]
    const water = { on, type: 'water', level: model.waterTable }
    const added: [Path, unknown] =
      conditions.length + i === 0
        ? [['stages', stage, 'conditions'], [water]]
        : [['stages', stage, 'conditions', conditions.length + i], water]
    return known ? [added] : [[['boundaries', on], boundary], added]
  })
  return { label: 'Add the water', changes }
}

function* adviseOnBareGround(model: Model, level: number): Generator<Advice> {
  const [ground, weight] = [new OpenGround(model, level), model.fluid.density * GRAVITY]
  for (const [i, { conditions }] of model.stages.entries()) {
    const bare = ground
      .samplesIn(i)
      .filter(
        (sample) =>
          !conditions.some(
            (given) =>
              isSeenTo(given, weight * (level - sample.place[1])) && ground.isOn(model.boundaries[given.on], sample),
          ),
      )
    if (bare.length === 0) continue
    const { place } = bare.reduce((lowest, sample) => (sample.place[1] < lowest.place[1] ? sample : lowest))
    const where = formatPlace(place.map((at) => Number(at.toPrecision(3))))
    const cause = `the water table is ${rough(level - place[1])} m above the ground at ${where}, but no standing water weighs on it, so it will heave or slide`
    yield {
      path: `stages.${i}.conditions`,
      message: `${cause}; add a "water" condition, or where it is pumped dry a drain with the atmospheric datum`,
      mend: flood(model, i, boundariesOf(model, i, ground, bare)),
    }
  }
}

export function* adviseOnWater(model: Model): Generator<Advice> {
  if (model.waterTable !== undefined) return yield* isDrawn(model) ? adviseOnBareGround(model, model.waterTable) : []
  for (const [i, { conditions }] of model.stages.entries()) {
    const water = conditions.findIndex(({ type }) => type === 'water')
    const message =
      'there is no water table, so the soil stays dry and takes only the weight of this water; set waterTable to let it seep'
    if (water >= 0) yield { path: `stages.${i}.conditions.${water}`, message }
  }
}
