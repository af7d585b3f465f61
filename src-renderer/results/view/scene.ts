/** The frames that a screen shows at one moment. They arrive together, so captions and legend always describe them. */
import { loadPicture, type Picture, type Source, type Wanted } from '../../../src-main/shared/pictures/picture.ts'
import type { Shown } from '../../../src-main/shared/pictures/shown.ts'
import { momentOf, type Moment } from './clock.ts'
import { fetchField, fetchShown, type FrameOfRun } from './requests.ts'
import type { Settings } from './settings.ts'
import type { ShownRun } from './useRunData.ts'

/** `run` and `minus` are places in the screen's list of runs. */
export interface Pane {
  run: number
  minus?: number
  picture: Picture
}

export interface SceneRequest extends Wanted {
  clock: string
  value: number
  /** One for each run. */
  moments: Moment[]
  difference?: [number, number]
}

export interface Scene extends SceneRequest {
  panes: Pane[]
}

export const shownOf = ({ quantity, since, envelope }: Shown): Shown => ({ quantity, since, envelope })

export function sceneRequest(runs: ShownRun[], settings: Settings, value: number): SceneRequest {
  const { clock, magnification, arrows, marks, difference } = settings
  const placeOf = (id: string): number => runs.findIndex(({ detail }) => detail.id === id)
  return {
    clock,
    value,
    moments: runs.map((run) => momentOf(run, clock, value)),
    ...shownOf(settings),
    // Only these need more to be read.
    marks: marks.filter((mark) => mark === 'stresses' || mark === 'plastic'),
    deformed: magnification > 0,
    arrows,
    difference: difference && [placeOf(difference[0]), placeOf(difference[1])],
  }
}

async function loadPane(runs: ShownRun[], request: SceneRequest, run: number, minus?: number): Promise<Pane> {
  const frameOf = (i: number): FrameOfRun => ({ run: runs[i].detail.id, frame: request.moments[i].frame })
  const source: Source = {
    mesh: runs[run].mesh,
    run: runs[run].detail,
    frame: request.moments[run].frame,
    isDifference: minus !== undefined,
    values: () => fetchShown(frameOf(run), shownOf(request), minus === undefined ? undefined : frameOf(minus)),
    field: (name, since) => fetchField(frameOf(run), name, since),
  }
  return { run, minus, picture: await loadPicture(source, request) }
}

export async function loadScene(runs: ShownRun[], request: SceneRequest): Promise<Scene> {
  const panes = runs.map((_, run) => loadPane(runs, request, run))
  if (request.difference) panes.push(loadPane(runs, request, ...request.difference))
  return { ...request, panes: await Promise.all(panes) }
}
