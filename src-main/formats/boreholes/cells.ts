/** The numbers in a borehole log's cells, in SI. */
import { GRAVITY } from '../../../src-solver/materials/weight.ts'
import { refuse } from '../../../src-solver/values/problems.ts'
import { UNITS } from '../../../src-solver/values/units.ts'
import type { SoilValues } from '../../shared/api/boreholes.ts'
import { tidy } from '../../shared/text/numbers.ts'
import { excerpt } from '../legacy-text.ts'
import { isMissing, isNumber, readNumber, type DecimalMark } from '../table-numbers.ts'
import type { Heading, Role } from './headings.ts'

export interface Cell {
  text: string
  heading: Heading
  /** Both from 1. */
  row: number
  column: number
}

type Sizes = Record<string, number>

const { length, stress, velocity, density, angle, ratio } = UNITS
const LENGTHS = { ...length, metres: 1, meters: 1, feet: length.ft, "'": length.ft, '′': length.ft }
const STRESSES = { ...stress, tsf: 2 * stress.ksf }
const SPEEDS = {
  ...velocity,
  fps: length.ft,
  'ft/sec': length.ft,
  'm/sec': 1,
  'cm/sec': 0.01,
  'm/d': velocity['m/day'],
}
const WEIGHTS = {
  ...Object.fromEntries(Object.entries(density).map(([unit, size]) => [unit, size * GRAVITY])),
  ...UNITS.unitWeight,
}

const usualWeight = (value: number): string =>
  value < 4 ? 't/m3' : value < 40 ? 'kN/m3' : value < 400 ? 'pcf' : 'kg/m3'

/** The units of each value, and the one that goes without saying in a metric table. */
const VALUE_UNITS: Record<keyof SoilValues, [Sizes, usual: (value: number) => string]> = {
  unitWeight: [WEIGHTS, usualWeight],
  unitWeightAboveWater: [WEIGHTS, usualWeight],
  shearWaveSpeed: [SPEEDS, () => 'm/s'],
  youngsModulus: [STRESSES, (value) => (value < 1000 ? 'MPa' : 'kPa')],
  poissonRatio: [ratio, () => ''],
  undrainedStrength: [STRESSES, () => 'kPa'],
  cohesion: [STRESSES, () => 'kPa'],
  frictionAngle: [{ ...angle, degrees: angle.deg, o: angle.deg }, () => 'deg'],
  conductivity: [SPEEDS, () => 'm/s'],
  damping: [ratio, (value) => (value < 0.3 ? '' : '%')],
}

export const usualUnit = (role: keyof SoilValues, value: number): string => VALUE_UNITS[role][1](value)

export const isBlank = (text: string): boolean =>
  isMissing(text) || /^(dry|n\.?e\.?|not (encountered|found|met)|∞|inf\w*|half[- ]?space)$/i.test(text)

/** A cell's digits, and any unit after them. */
export function splitCell(text: string): [digits: string, unit: string] {
  const [, digits, unit] = /^(.*?[\d.])\s*((?!e[+\-−]?\d)[\p{L}%°'′].*)$/iu.exec(text) ?? []
  return digits !== undefined && isNumber(digits) && isUnit(unit) ? [digits, unit] : [text, '']
}

function sizeOf(unit: string, sizes: Sizes): number | undefined {
  const plain = (text: string): string => text.normalize('NFKC').replace(/[\s^]/g, '').toLowerCase()
  return Object.entries(sizes).find(([known]) => plain(known) === plain(unit))?.[1]
}

export const isUnit = (text: string): boolean =>
  [LENGTHS, ...Object.values(VALUE_UNITS).map(([sizes]) => sizes)].some((sizes) => sizeOf(text, sizes) !== undefined)

export const holdsNumber = (text: string): boolean => isNumber(splitCell(text)[0])

export function refuseCell({ row, column, heading }: Cell, fault: string): never {
  refuse('', `Row ${row}, column ${column}${heading.text && ` (${excerpt(heading.text)})`}: ${fault}.`)
}

/** `usual` is the unit where neither the cell nor its heading names one. */
export function readCell(cell: Cell, decimal: DecimalMark, usual: string): number {
  const [digits, own] = splitCell(cell.text)
  const value = readNumber(digits, decimal)
  if (value === undefined) {
    const mark = `does not have the table's decimal ${decimal === '.' ? 'point' : 'comma'}`
    refuseCell(cell, `${excerpt(cell.text)} ${isNumber(digits) ? mark : 'is not a number'}`)
  }
  const [role, unit] = [cell.heading.role as Role, own || (cell.heading.unit ?? usual)]
  const sizes: Sizes = role in VALUE_UNITS ? VALUE_UNITS[role as keyof SoilValues][0] : LENGTHS
  const size = sizeOf(unit, sizes)
  if (size === undefined) {
    const example = role in VALUE_UNITS ? usualUnit(role as keyof SoilValues, 20) || 'none' : 'm or ft'
    refuseCell(cell, `${excerpt(unit)} is not a unit of this column; use one such as ${example}`)
  }
  return tidy(value * size)
}
