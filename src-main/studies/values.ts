/** The values that a study gives a parameter, as the user types them: lists, with ranges in them. */
import { refuse } from '../../src-solver/values/problems.ts'
import { parseQuantity, type QuantityKind } from '../../src-solver/values/units.ts'
import { parseValue } from '../formats/overrides.ts'
import { fixedUnit, inUnit } from '../shared/studies/parameters.ts'
import { splitQuantity, tidy } from '../shared/text/numbers.ts'
import { prettyUnit } from '../shared/text/units.ts'

export const MAX_CASES = 1000
const RANGE = /^([+\-−]?[\d.][^:]*?)\.\.([^:]+)(?::\s*([x×*]?)(.+))?$/
const FORMS = 'write a range as FROM..TO:STEP or FROM..TO:xFACTOR, as in 0..1:0.25 or 1e-9..1e-5:x10'

/** Cuts at the marks that stand outside of quotes and brackets. */
function splitAt(text: string, mark: string): string[] {
  const items = ['']
  let depth = 0
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    if ('[{'.includes(token)) depth++
    else if (']}'.includes(token)) depth--
    if (token === mark && depth === 0) items.push('')
    else items[items.length - 1] += token
  }
  return items.map((item) => item.trim())
}

/** Whether a number has a unit, and another than that of bare ones. */
function hasUnit(text: string, bare?: string): boolean {
  const unit = splitQuantity(text)?.unit ?? ''
  return /^[^.:]/.test(unit) && prettyUnit(unit) !== (bare && prettyUnit(bare))
}
/** Zero needs no unit. */
const isBare = (text: string): boolean => splitQuantity(text)?.unit === '' && /^[^e]*[1-9]/i.test(text)

/** The values are in SI. */
function expandRange(
  path: string,
  [item, first, last, times, size]: RegExpExecArray,
  kind: QuantityKind,
  unit?: string,
): number[] {
  if (size === undefined) refuse(path, `"${item}" has no step; ${FORMS}`)
  const [from, to, step] = [first, last, size].map((text, i) => {
    const read =
      i === 2 && times ? parseQuantity(text, 'ratio') : parseQuantity(inUnit(text.trim(), unit) as string, kind)
    return 'value' in read ? read.value : refuse(path, `in "${item}", ${read.error}`)
  })
  // "10..50 MPa:10" would start at 10 Pa.
  const measures = times ? [first, last] : [first, last, size]
  if (measures.some((text) => hasUnit(text, unit)) && measures.some(isBare))
    refuse(path, `in "${item}", give every number its unit, or none`)
  const steps = times ? Math.log(to / from) / Math.log(step) : Math.abs((to - from) / step)
  if (!(steps >= 0 && steps < Infinity) || (times && step <= 0)) {
    refuse(path, `"${item}" never gets from its start to its end; ${FORMS}`)
  }
  const count = Math.floor(steps + 1e-9) + 1
  if (count < 2) refuse(path, `the step of "${item}" passes its end at once; ${FORMS}`)
  if (count > MAX_CASES) refuse(path, `"${item}" has ${count} values, and a study may have ${MAX_CASES} cases`)
  const stride = Math.sign(to - from) * Math.abs(step)
  return Array.from({ length: count }, (_, i) => {
    const value = times ? from * step ** i : from + i * stride
    return !times && Math.abs(value) < 1e-9 * Math.abs(step) ? 0 : tidy(value)
  })
}

/** Commas part the items; where there is a semicolon that does, and a comma marks decimals. A bare number is in `unit`, or else SI. */
export function parseValues(
  path: string,
  text: string,
  kind: QuantityKind | 'text' = 'ratio',
  unit?: string,
): unknown[] {
  const shown = kind === 'text' ? undefined : fixedUnit(kind, unit)
  if (unit && !shown) refuse(path, `its values cannot be in "${unit}"`)
  const bySemicolon = splitAt(text, ';')
  const items = bySemicolon.length > 1 ? bySemicolon : splitAt(text, ',')
  if (items.length > 1 && items.at(-1) === '') items.pop()
  if (items.includes('')) refuse(path, 'has an empty value; list its values as in 0, 0.1, 1')
  // "4, 6, 8 MPa" would start with 4 Pa.
  if (
    kind !== 'text' &&
    hasUnit(items.at(-1)!, unit) &&
    items.some(isBare) &&
    !items.slice(0, -1).some((item) => hasUnit(item))
  ) {
    refuse(path, `in "${text.trim()}" only the last number has a unit; give each its own`)
  }
  return items.flatMap((item): unknown[] => {
    if (kind === 'text') return [item === 'null' || /^["[{]/.test(item) ? parseValue(item, path) : item]
    const range = RANGE.exec(item)
    if (range)
      return expandRange(path, range, kind, unit).map((si) => (unit ? inUnit(tidy(si / shown!.size), unit) : si))
    if (/^[-\d.][^:]*:/.test(item)) refuse(path, `"${item}" is not a value; ${FORMS}`)
    return [inUnit(parseValue(item, path), unit)]
  })
}
