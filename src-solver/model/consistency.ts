import { regionIndex } from './construction.ts'
import { checkGround, checkStageKind } from './ground-checks.ts'
import { findCrossedEdges } from './polygon.ts'
import { formatNumber, type Problem } from '../values/problems.ts'
import {
  AXES,
  dimensionOf,
  SHAPE_KINDS,
  takesCurve,
  type Boundary,
  type Box,
  type Model,
  type Region,
  type Stage,
} from './schema.ts'
import { suggest } from '../values/suggest.ts'

const MAX_STEPS = 10_000_000

type Problems = Generator<Problem>

function* checkName(path: string, what: string, name: string, defined: object): Problems {
  if (Object.hasOwn(defined, name)) return
  yield { path, message: `there is no ${what} named "${name}"; ${suggest(name, Object.keys(defined))}` }
}

function* checkPerAxis(model: Model, path: string, values: number[]): Problems {
  const axes = AXES.slice(0, dimensionOf(model))
  if (values.length === axes.length) return
  yield { path, message: `has ${values.length} values; a ${model.analysis} model needs ${axes.join(', ')}` }
}

function* checkBox(model: Model, path: string, { min, max }: Box, flatAllowed: boolean): Problems {
  yield* checkPerAxis(model, `${path}.min`, min)
  yield* checkPerAxis(model, `${path}.max`, max)
  const axis = min.findIndex((low, a) => (flatAllowed ? low > max[a] : low >= max[a]))
  if (axis < 0) return
  const range = `${AXES[axis]} runs from ${formatNumber(min[axis])} to ${formatNumber(max[axis])}`
  yield { path, message: `${range}; max must be greater than min` }
}

function* checkPolygon(model: Model, path: string, { points, z }: NonNullable<Region['polygon']>): Problems {
  const crossed = findCrossedEdges(points)
  if (crossed) {
    const message = `edges ${crossed[0]} and ${crossed[1]} cross; list the points in their order around the outline`
    yield { path: `${path}.points`, message }
  }
  if (dimensionOf(model) === 2 && z) yield { path: `${path}.z`, message: 'plane strain has no z; remove it' }
  if (dimensionOf(model) === 3 && !(z && z[0] < z[1])) {
    yield { path: `${path}.z`, message: 'in 3D a polygon is extruded; give "z": [from, to], the lower first' }
  }
}

function* checkRegion(model: Model, region: Region, index: number): Problems {
  const path = `regions.${index}`
  const kinds = SHAPE_KINDS.filter((kind) => region[kind])
  if (kinds.length !== 1) {
    yield { path, message: `has ${kinds.length} shapes; give it exactly one of ${SHAPE_KINDS.join(', ')}` }
  }
  if (region.material !== null) yield* checkName(`${path}.material`, 'material', region.material, model.materials)
  if (region.name && regionIndex(model, region.name) !== index) {
    yield { path: `${path}.name`, message: `an earlier region is named "${region.name}" too; rename one` }
  }
  if (region.box) yield* checkBox(model, `${path}.box`, region.box, false)
  if (region.file?.offset) yield* checkPerAxis(model, `${path}.file.offset`, region.file.offset)
  if (region.polygon) yield* checkPolygon(model, `${path}.polygon`, region.polygon)
  const [misplaced, instead] =
    dimensionOf(model) === 2 ? [['sphere', 'cylinder'], 'a circle'] : [['circle'], 'a sphere or a cylinder']
  for (const kind of kinds) {
    if (misplaced.includes(kind)) {
      yield { path: `${path}.${kind}`, message: `a ${model.analysis} model has no ${kind}; use ${instead}` }
    } else if (kind === 'circle' || kind === 'sphere') {
      yield* checkPerAxis(model, `${path}.${kind}.centre`, region[kind]!.centre)
    } else if (kind === 'cylinder') {
      const { from, to } = region.cylinder!
      yield* checkPerAxis(model, `${path}.cylinder.from`, from)
      yield* checkPerAxis(model, `${path}.cylinder.to`, to)
      if (from.every((value, a) => value === to[a])) {
        yield { path: `${path}.cylinder`, message: 'has no length; "from" and "to" must differ' }
      }
    }
  }
}

function* checkBoundary(model: Model, path: string, { face, region, edges, within }: Boundary): Problems {
  if ((face === undefined) === (region === undefined)) yield { path, message: 'give it either "face" or "region"' }
  if (face?.startsWith('z') && dimensionOf(model) === 2) {
    yield { path: `${path}.face`, message: 'plane strain has no z faces; use xmin, xmax, ymin or ymax' }
  }
  if (within) yield* checkBox(model, `${path}.within`, within, true)
  const shape = region === undefined ? undefined : model.regions[regionIndex(model, region)]
  if (region !== undefined && !shape) {
    const names = model.regions.flatMap(({ name }) => name ?? [])
    const message =
      typeof region === 'number' && model.boreholes
        ? `no drawn region has this number; ${suggest('', names)}`
        : `there is no region ${JSON.stringify(region)}; ${typeof region === 'string' ? suggest(region, names) : `they count from 0 to ${model.regions.length - 1}`}`
    yield { path: `${path}.region`, message }
  } else if (edges) {
    const count = shape?.polygon?.points.length
    if (!count) yield { path: `${path}.edges`, message: 'only a polygon has edges; use "within" to take a part' }
    else if (edges.some((edge) => edge >= count)) {
      yield { path: `${path}.edges`, message: `the polygon's edges count from 0 to ${count - 1}` }
    }
  }
}

function* checkStage(model: Model, path: string, { duration, timeStep, integrator, conditions }: Stage): Problems {
  if (duration / timeStep > MAX_STEPS) {
    const message = `gives ${formatNumber(duration / timeStep)} steps, and the limit is ${MAX_STEPS}; lengthen it`
    yield { path: `${path}.timeStep`, message }
  }
  if (integrator?.type === 'newmark' && integrator.betas[0] < integrator.betas[1]) {
    const message = 'the scheme is unstable unless the first is at least the second; try [0.605, 0.6, 0.6]'
    yield { path: `${path}.integrator.betas`, message }
  }
  for (const [i, condition] of conditions.entries()) {
    const at = `${path}.conditions.${i}`
    yield* checkName(`${at}.on`, 'boundary', condition.on, model.boundaries)
    if (!takesCurve(condition)) continue
    if (condition.curve) yield* checkName(`${at}.curve`, 'curve', condition.curve, model.curves)
    if ('value' in condition) continue
    if (AXES.every((axis) => condition[axis] === undefined)) {
      yield { path: at, message: `gives no component; add ${AXES.slice(0, dimensionOf(model)).join(' or ')}` }
    }
    if (condition.z !== undefined && dimensionOf(model) === 2) {
      yield { path: `${at}.z`, message: 'plane strain has no z; remove it' }
    }
  }
}

function* checkModel(model: Model): Problems {
  for (const [name, { conductivity }] of Object.entries(model.materials)) {
    if (Array.isArray(conductivity)) yield* checkPerAxis(model, `materials.${name}.conductivity`, conductivity)
  }
  for (const [i, { layers }] of model.boreholes?.logs.entries() ?? []) {
    for (const [k, { soil }] of layers.entries())
      yield* checkName(`boreholes.logs.${i}.layers.${k}.soil`, 'material', soil, model.materials)
  }
  for (const [i, region] of model.regions.entries())
    if (!region.layer || !model.boreholes) yield* checkRegion(model, region, i)
  if (model.regions.length === 0) yield { path: 'regions', message: 'is missing; add a region, or "boreholes"' }
  else if (model.regions.every(({ material }) => material === null)) {
    yield { path: 'regions', message: 'every region is a void; give at least one a material' }
  }
  for (const [name, boundary] of Object.entries(model.boundaries)) {
    yield* checkBoundary(model, `boundaries.${name}`, boundary)
  }
  for (const [name, curve] of Object.entries(model.curves)) {
    if (curve.type === 'file' && curve.record) {
      const { times, values } = curve.record
      if (times.length === values.length && times.every((time, i) => i === 0 || time > times[i - 1])) continue
      yield {
        path: `curves.${name}.record`,
        message: 'needs one value for each time, and rising times; read the file again',
      }
    }
    if (curve.type !== 'table') continue
    const late = curve.points.findIndex(([time], i) => i > 0 && time <= curve.points[i - 1][0])
    if (late > 0) yield { path: `curves.${name}.points.${late}`, message: 'its time must be later than the one before' }
  }
  for (const [i, stage] of model.stages.entries()) {
    yield* checkStage(model, `stages.${i}`, stage)
    yield* checkStageKind(model, i)
  }
  yield* checkGround(model)

  for (const [name, place] of Object.entries(model.probes)) yield* checkPerAxis(model, `probes.${name}`, place)
}

/** Faults between the parts of a model that has passed the schema: names, dimensions and order. */
export function findInconsistencies(model: Model): Problem[] {
  return [...checkModel(model)]
}
