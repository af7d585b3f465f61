/** A screen's settings to and from a saved comparison. */
import { COMPARISON_VERSION, type Comparison, type ComparisonInput } from '../../src-main/shared/api/comparison.ts'
import { AXES } from '../../src-solver/model/schema.ts'
import { sliceOf } from '../results/view/planes.ts'
import { readSettings, type Settings } from '../results/view/settings.ts'

/** `value` is the clock's present one, which `settings` lack while they follow the runs. */
export function comparisonOf(
  settings: Settings,
  value: number,
  about: Pick<Comparison, 'name' | 'notes' | 'runs'>,
): ComparisonInput {
  const { quantity, map, range, style, marks, since, envelope, magnification, arrows, ...rest } = settings
  const { clock, moment: _, difference, ...screen } = rest
  const slice = screen.cut && sliceOf(screen.cut)
  const view = { quantity, map, range, style, marks, since, envelope, magnification, arrows, slice }
  return { version: COMPARISON_VERSION, ...about, view, clock: { column: clock, value }, difference, screen }
}

export function settingsOf({ view, clock, difference, screen }: Comparison): Settings {
  const { slice } = view
  const plane = slice && 'axis' in slice ? { ...slice, axis: AXES.indexOf(slice.axis) } : slice
  const cut = plane && { ...plane, mode: 'slice', flipped: false }
  return readSettings({ cut, ...screen, ...view, clock: clock.column, moment: clock.value, difference })
}
