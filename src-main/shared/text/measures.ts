/** What a value measures. Its unit alone does not tell a strain from a porosity, or a flux from a velocity. */

/** A column of the history, an entry of `FIELDS` and a chart's axis are each one. A bare unit will do for the rest. */
export type Measure = string | { label: string; unit: string }

export const siUnit = (measure: Measure): string => (typeof measure === 'string' ? measure : measure.unit)

/** `strain`, `velocity`, `flux`, `acceleration`, or else the SI unit. */
export function kindOf(measure: Measure): string {
  const unit = siUnit(measure)
  // What follows "at" or "on" is the user's name for a place.
  const [label] = typeof measure === 'string' ? [''] : measure.label.split(/ (?:at|on) /)
  if (unit === '' && /\bstrain\b/i.test(label)) return 'strain'
  if (unit === 'm/s') return /\bvelocity\b/i.test(label) ? 'velocity' : 'flux'
  return /^m\/s[²2]$/.test(unit) ? 'acceleration' : unit
}
