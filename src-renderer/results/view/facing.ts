/** From where a 3D body is seen. */
import { sectionAxes, sideSeen, turnFacing } from '../../../src-main/shared/pictures/section.ts'
import type { Turn } from '../../../src-main/shared/sketch/camera.ts'
import { normalOf, type Cut, type ObliquePlane } from '../../../src-main/shared/surfaces/cut.ts'
import { times } from '../../../src-solver/geometry/polygon.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { Settings } from './settings.ts'

const VIEWPOINTS = { x: [-1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] }

/** A clip is seen from its open side, a level slice from above, and any other as it is printed. */
function viewpointOf(cut: Cut): number[] {
  if (cut.mode === 'clip') return times(cut.flipped ? -1 : 1, normalOf(cut))
  return 'axis' in cut && cut.axis === 1 ? VIEWPOINTS.y : sideSeen(cut)
}

/** Undefined for the usual view from a corner. A plane's normal leans away from an axis that is stretched. */
export function turnOf({ facing, cut }: Pick<Settings, 'facing' | 'cut'>, stretch: number[]): Turn | undefined {
  if (facing === 'corner') return undefined
  if (facing !== 'cut') return turnFacing(VIEWPOINTS[facing])
  return cut && turnFacing(viewpointOf(cut).map((part, a) => part / stretch[a]))
}

/** Whether the user has turned the body away from the view that they chose. */
export function isTurnedAway({ camera }: Settings, turn?: Turn): boolean {
  return !!camera && (camera.azimuth !== turn?.azimuth || camera.elevation !== turn.elevation)
}

/** The titles of the rulers, and the oblique slice that they measure along if one is seen face on in its true shape. */
export function rulersFor(settings: Settings, stretch: number[]): { section?: ObliquePlane; titles: string[] } {
  const { facing, cut } = settings
  const isFaceOn =
    facing === 'cut' && !isTurnedAway(settings, turnOf(settings, stretch)) && stretch.every((factor) => factor === 1)
  if (!isFaceOn || cut?.mode !== 'slice' || 'axis' in cut) return { titles: AXES.slice(0, stretch.length) }
  return { section: cut, titles: sectionAxes(cut).map(({ title }) => title) }
}
