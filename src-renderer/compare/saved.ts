/** A screen's settings to and from a saved comparison. */
import { COMPARISON_VERSION, type Comparison, type ComparisonInput } from '../../src-main/shared/api/comparison.ts'
import { AXES } from '../../src-solver/model/schema.ts'
import { readSettings, type Settings } from '../results/view/settings.ts'

/** `value` is the clock's present one, which `settings` lack while they follow the runs. */
export function comparisonOf(
  settings: Settings,
  value: number,
  about: Pick<Comparison, 'name' | 'notes' | 'runs'>,
): ComparisonInput {
  const { quantity, map, range, style, magnification, arrows, clock, moment: _, difference, ...screen } = settings
  const slice = screen.cut && { axis: AXES[screen.cut.axis], at: screen.cut.at }
  const view = { quantity, map, range, style, magnification, arrows, slice }
  return { version: COMPARISON_VERSION, ...about, view, clock: { column: clock, value }, difference, screen }
}

export function settingsOf({ view, clock, difference, screen }: Comparison): Settings {
  const cut = view.slice &&
    'axis' in view.slice && { mode: 'slice', axis: AXES.indexOf(view.slice.axis), at: view.slice.at, flipped: false }
  return readSettings({ cut, ...screen, ...view, clock: clock.column, moment: clock.value, difference })
}
