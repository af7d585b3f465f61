/** The frames that a screen shows at one moment. They arrive together, so captions and legend always describe them. */
import { Lattice } from '../../../src-main/shared/sampling/lattice.ts'
import { isContinuous } from '../../../src-main/shared/sampling/reading.ts'
import { pickQuantity, type Quantity } from '../../../src-main/shared/fields/quantity.ts'
import { extremesOf } from '../../../src-main/shared/fields/ranges.ts'
import { PRESENT } from '../../../src-solver/model/fields.ts'
import type { Mesh } from '../../../src-solver/protocol.ts'
import type { Picture } from '../../viewport/drawing.ts'
import { momentOf, type Moment } from './clock.ts'
import { fetchField, type FrameOfRun } from './requests.ts'
import type { Settings } from './settings.ts'
import type { ShownRun } from './useRunData.ts'

/** `run` and `minus` are places in the screen's list of runs. */
export interface Pane {
  run: number
  minus?: number
  picture: Picture
}

export interface SceneRequest {
  clock: string
  value: number
  /** One for each run. */
  moments: Moment[]
  quantity: Quantity
  deformed: boolean
  arrows?: string
  difference?: [number, number]
}

export interface Scene extends SceneRequest {
  panes: Pane[]
}

export function sceneRequest(runs: ShownRun[], settings: Settings, value: number): SceneRequest {
  const { clock, quantity, magnification, arrows, difference } = settings
  const placeOf = (id: string): number => runs.findIndex(({ detail }) => detail.id === id)
  return {
    clock,
    value,
    moments: runs.map((run) => momentOf(run, clock, value)),
    quantity,
    deformed: magnification > 0,
    arrows,
    difference: difference && [placeOf(difference[0]), placeOf(difference[1])],
  }
}

/** Each mesh's last lattice, and that of its difference. They change only when soil is placed or dug. */
const lattices = new WeakMap<Mesh, Lattice[]>()

function latticeOf(mesh: Mesh, values: Float32Array, slot: number): Lattice {
  const kept = lattices.get(mesh) ?? lattices.set(mesh, []).get(mesh)!
  const present = values.map((value) => Number(!Number.isNaN(value)))
  const points = kept[slot]?.points
  const same =
    points?.length === present.reduce((sum, flag) => sum + flag, 0) && points.every((point) => present[point])
  return same ? kept[slot] : (kept[slot] = new Lattice(mesh, present))
}

async function loadPane(runs: ShownRun[], request: SceneRequest, run: number, minus?: number): Promise<Pane> {
  const { mesh, detail } = runs[run]
  const { quantity, deformed, arrows, moments } = request
  const frameOf = (i: number): FrameOfRun => ({ run: runs[i].detail.id, frame: moments[i].frame })
  const asked = new Map<string, Promise<Float32Array>>()
  const read = (field: string, less?: number): Promise<Float32Array> => {
    const key = `${field} ${less}`
    if (!asked.has(key)) asked.set(key, fetchField(frameOf(run), field, less === undefined ? undefined : frameOf(less)))
    return asked.get(key)!
  }
  const [field, displacement, vectors, present] = await Promise.all([
    read(quantity.field, minus),
    deformed ? read('displacement') : undefined,
    arrows && minus === undefined ? read(arrows) : undefined,
    detail.fields.includes(PRESENT) ? read(PRESENT) : undefined,
  ])
  const values = pickQuantity(field, quantity, mesh.dimension)
  present?.forEach((flag, point) => {
    if (flag > 0) return
    values[point] = NaN
    vectors?.fill(0, mesh.dimension * point, mesh.dimension * (point + 1))
  })
  const lattice = latticeOf(mesh, values, Number(minus !== undefined))
  const continuous = isContinuous(quantity.field)
  return { run, minus, picture: { lattice, values, continuous, extremes: extremesOf(values), displacement, vectors } }
}

export async function loadScene(runs: ShownRun[], request: SceneRequest): Promise<Scene> {
  const panes = runs.map((_, run) => loadPane(runs, request, run))
  if (request.difference) panes.push(loadPane(runs, request, ...request.difference))
  return { ...request, panes: await Promise.all(panes) }
}
