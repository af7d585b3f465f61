/** The soils that a table names, with the values of its columns. */
import { max, sum } from 'd3-array'
import { SOIL_VALUES, type BoreholeTable, type SoilValues } from '../../shared/api/boreholes.ts'
import { tidy } from '../../shared/text/numbers.ts'
import { excerpt } from '../legacy-text.ts'
import { readNumber, type DecimalMark } from '../table-numbers.ts'
import { readCell, refuseCell, splitCell, usualUnit } from './cells.ts'
import type { Depths } from './depths.ts'
import type { Entry } from './entries.ts'

type Layer = Depths['layers'][number]

const MAY_BE_ZERO = ['cohesion', 'frictionAngle', 'conductivity', 'damping', 'poissonRatio']
const WITHOUT_UNIT = ['poissonRatio', 'frictionAngle', 'damping', 'unitWeight', 'unitWeightAboveWater']

/** Gives a row's values. A column with no unit takes the usual one for the size of its numbers, unless the table is in feet. */
export function valueReader(
  entries: Entry[],
  decimal: DecimalMark,
  isInFeet: boolean,
  remarks: string[],
): (entry: Entry) => SoilValues {
  const units = SOIL_VALUES.map((role) => {
    const bare = entries
      .flatMap((entry) => entry[role] ?? [])
      .filter(({ text, heading }) => !heading.unit && !splitCell(text)[1])
    if (bare.length === 0) return ''
    if (isInFeet && !WITHOUT_UNIT.includes(role))
      refuseCell(bare[0], 'the table is in feet, so give this column’s unit in its heading')
    const unit = usualUnit(role, max(bare, ({ text }) => readNumber(text, decimal)) ?? 0)
    if (unit && role !== 'frictionAngle')
      remarks.push(`${excerpt(bare[0].heading.text)} names no unit, and is read in ${unit}.`)
    return unit
  })
  return (entry) =>
    Object.fromEntries(
      SOIL_VALUES.flatMap((role, i) => {
        const cell = entry[role]
        if (!cell) return []
        const value = readCell(cell, decimal, units[i])
        if (value < 0) refuseCell(cell, `${excerpt(cell.text)} is negative`)
        // Spreadsheets put a zero where a soil has no such value.
        return value === 0 && !MAY_BE_ZERO.includes(role) ? [] : [[role, value]]
      }),
    )
}

/** By thickness. Conductivities span powers of ten, so theirs is the geometric mean. */
function meanOf(layers: Layer[], valuesOf: (entry: Entry) => SoilValues): SoilValues {
  return Object.fromEntries(
    SOIL_VALUES.flatMap((role) => {
      const given = layers.flatMap(({ entry, thickness }) => {
        const value = valuesOf(entry)[role]
        return value === undefined ? [] : { value, thickness }
      })
      if (new Set(given.map(({ value }) => value)).size < 2) return given.slice(0, 1).map(({ value }) => [role, value])
      const [there, back] = role === 'conductivity' ? [Math.log, Math.exp] : [tidy, tidy]
      const mean = sum(given, ({ value, thickness }) => there(value) * thickness) / sum(given, (one) => one.thickness)
      return [[role, Number(back(mean).toPrecision(4))]]
    }),
  )
}

/**
 * In one borehole, rows of a soil with unlike values are soils of their own, as in a profile of Vs. Between boreholes
 * that would break up the layers, so there a soil takes the mean.
 */
export function soilsOf(
  holes: Depths[],
  valuesOf: (entry: Entry) => SoilValues,
  remarks: string[],
): { soils: BoreholeTable['soils']; nameOf: Map<Layer, string> } {
  const named = holes.flatMap(({ layers }) =>
    layers.map((layer, k) => ({ layer, name: layer.entry.soil?.text ?? `Layer ${k + 1}` })),
  )
  const [logged, bare] = [true, false].map((has) => named.find(({ layer }) => !!layer.entry.soil === has)?.layer.entry)
  if (logged && bare) refuseCell({ ...logged.soil!, row: bare.line }, 'is empty; name the soil')
  if (bare && holes.length > 1)
    remarks.push('No column names the soils, so the boreholes’ layers are matched by their order.')
  const differ = (a: Layer, b: Layer): boolean => {
    const [first, second] = [a, b].map(({ entry }) => valuesOf(entry))
    return SOIL_VALUES.some((role) => role in first && role in second && first[role] !== second[role])
  }
  const [soils, nameOf]: [BoreholeTable['soils'], Map<Layer, string>] = [[], new Map()]
  const taken = new Set(named.map(({ name }) => name.toLowerCase()))
  for (const alike of Map.groupBy(named, ({ name }) => name.toLowerCase()).values()) {
    const kinds: Layer[][] = []
    for (const { layer } of alike) {
      const kind = kinds.find((others) => holes.length > 1 || !others.some((other) => differ(layer, other)))
      if (kind) kind.push(layer)
      else kinds.push([layer])
    }
    for (const [i, layers] of kinds.entries()) {
      let { name } = alike[0]
      for (let count = 2; i > 0 && taken.has(name.toLowerCase()); count++) name = `${alike[0].name} ${count}`
      taken.add(name.toLowerCase())
      soils.push([name, meanOf(layers, valuesOf)])
      for (const layer of layers) nameOf.set(layer, name)
    }
    const soil = excerpt(alike[0].name)
    if (kinds.length > 1) remarks.push(`${soil} has unlike values in its rows, so it makes ${kinds.length} soils.`)
    else if (kinds[0].some((a) => kinds[0].some((b) => differ(a, b))))
      remarks.push(`${soil} has unlike values in its rows, and takes their mean by thickness.`)
  }
  return { soils, nameOf }
}
