/** The force across a line, from the stress in the soil that it cuts. */
import { AXES, dimensionOf, type Model } from '../../../src-solver/model/schema.ts'
import { unit, type Vector } from '../../../src-solver/geometry/polygon.ts'
import type { RunDetail } from '../api/types.ts'
import { TIME_AXIS, type Axis } from '../charts/chart.ts'
import { describeTime, inStage } from '../histories/stages.ts'
import { roundOff } from '../text/round-off.ts'
import { formatValue } from '../text/numbers.ts'
import { displayUnit, formatIn } from '../text/units.ts'
import { onlyNote, type Findings, type Line } from './findings.ts'
import { sectionOf, type Quadrature, type Section } from './force-weights.ts'
import { lengthOf } from './stretches.ts'

/** In SI, and in plane strain for each metre. Normal forces are positive in compression. */
export interface Resultant {
  /** The length, or in 3D the area, that lies in soil. */
  size: number
  effective: number
  water: number
  /** What the soil on the normal's side exerts along the line, and in 3D along the swept axis. */
  shear: number
  sideways: number
  /** About the line's middle; positive where the compression is greater toward its end. */
  effectiveMoment: number
  waterMoment: number
  /** Toward the normal's side. */
  discharge: number
}

export interface LineForces {
  line: Line
  /** One for each of the run's frames. */
  frames: Resultant[]
}

/** Frames hold seven digits, so a sum this far below the sum of its terms' sizes is zero. */
const CANCELLED = 1e-6
/** Design forces are written in kN up to this many newtons. */
const IN_KILONEWTONS = 1e8
/** The places of a tensor's components among xx, yy, zz, xy, yz, xz. */
const PLACES = [0, 3, 5, 3, 1, 4, 5, 4, 2]

function unitsOf(model: Model): Record<'force' | 'moment' | 'discharge', string> {
  const per = dimensionOf(model) === 2 ? '/m' : ''
  return { force: `N${per}`, moment: `N·m${per}`, discharge: `m³/s${per}` }
}

/** The three fields are given at the quadrature's places. */
export function resultantOf(
  model: Model,
  { along, normal, swept, line }: Section,
  { sizes, levers }: Quadrature,
  [stress, pressure, flux]: Float32Array[],
): Resultant {
  const dimension = dimensionOf(model)
  const axes = [0, 1, 2].slice(0, dimension)
  const sum = (term: (i: number) => number): number => sizes.reduce((total, size, i) => total + size * term(i), 0)
  function traction(toward: Vector, i: number): number {
    let total = 0
    for (const a of axes)
      for (const b of axes) total += toward[a] * normal[b] * stress[2 * dimension * i + PLACES[3 * a + b]]
    return total
  }
  const units = unitsOf(model)
  const stresses = sum((i) => Math.hypot(...stress.subarray(2 * dimension * i, 2 * dimension * (i + 1))))
  const pressures = sum((i) => Math.abs(pressure[i]))
  const fluxes = sum((i) => Math.hypot(...flux.subarray(dimension * i, dimension * (i + 1))))
  const beyond = (value: number, scale: number, si: string): number =>
    Math.abs(value) > Math.max(CANCELLED * scale, roundOff(model, si)) ? value : 0
  const force = (term: (i: number) => number, scale: number): number => beyond(sum(term), scale, units.force)
  const moment = (term: (i: number) => number, scale: number): number =>
    beyond(
      sum((i) => term(i) * levers[i]),
      scale * lengthOf(line),
      units.moment,
    )
  const discharge = sum((i) => axes.reduce((total, a) => total + normal[a] * flux[dimension * i + a], 0))
  return {
    size: sum(() => 1),
    effective: force((i) => -traction(normal, i), stresses),
    water: force((i) => pressure[i], pressures),
    shear: force((i) => traction(along, i), stresses),
    sideways: force((i) => traction(unit(swept), i), stresses),
    effectiveMoment: moment((i) => -traction(normal, i), stresses),
    waterMoment: moment((i) => pressure[i], pressures),
    discharge: beyond(discharge, fluxes, units.discharge),
  }
}

interface Gauge {
  axis: Axis
  /** The first is the whole. */
  parts: Record<string, (found: Resultant) => number>
}

function gaugesOf(model: Model, { swept }: Section, isWet: boolean): Gauge[] {
  const units = unitsOf(model)
  const split = (effective: keyof Resultant, water: keyof Resultant): Gauge['parts'] => ({
    Total: (found) => found[effective] + found[water],
    ...(isWet && { Effective: (found) => found[effective], Water: (found) => found[water] }),
  })
  const single = (label: string, si: string, key: keyof Resultant): Gauge => ({
    axis: { label, unit: si },
    parts: { [label]: (found) => found[key] },
  })
  return [
    { axis: { label: 'Normal force', unit: units.force }, parts: split('effective', 'water') },
    single('Shear force', units.force, 'shear'),
    ...(dimensionOf(model) === 3 ? [single(`Shear force along ${AXES[swept]}`, units.force, 'sideways')] : []),
    { axis: { label: 'Moment', unit: units.moment }, parts: split('effectiveMoment', 'waterMoment') },
    ...(isWet ? [single('Discharge', units.discharge, 'discharge')] : []),
  ]
}

function notesOf(model: Model, { normal, swept }: Section): string[] {
  const side = normal.slice(0, dimensionOf(model)).map((part) => formatValue(Math.abs(part) < 1e-9 ? 0 : part, 2))
  return [
    ...(dimensionOf(model) === 3 ? [`The line is swept along ${AXES[swept]} through the whole body.`] : []),
    `Compression is positive. Discharge is toward the side (${side.join(', ')}), and shear is what that side exerts along the line. Moments are about the line’s middle.`,
    ...(model.kinematics === 'finite' ? ['The line keeps its first length and direction as the soil deforms.'] : []),
  ]
}

/** The figures are those of `frame`, by default the last. The charts span `stage`, or else the run. */
export function forceFindings(
  run: Pick<RunDetail, 'model' | 'frames'>,
  { line, frames }: LineForces,
  { frame = frames.length - 1, stage }: { frame?: number; stage?: number } = {},
): Findings {
  if (frames.length < 2)
    return onlyNote('The force is read from the frames, and the run has stored none after its start.')
  const section = sectionOf(line)
  const gauges = gaugesOf(
    run.model,
    section,
    frames.some(({ water, discharge }) => water || discharge),
  )
  const time = run.frames.slice(0, frames.length).map((stored) => stored.time)
  const charts = gauges.map(({ axis, parts }) => {
    const series = Object.entries(parts).map(([name, read]) => {
      const rows = inStage(new Map(Object.entries({ time, y: frames.map(read) })), run.model, stage)
      return { name, x: rows.get('time')!, y: rows.get('y')! }
    })
    return { id: axis.label, chart: { x: TIME_AXIS, y: axis, series } }
  })
  const shownFrame = Math.min(frame, frames.length - 1)
  const [now, moment] = [frames[shownFrame], run.frames[shownFrame]]
  const figures = gauges.flatMap(({ axis, parts }) => {
    const greatest = Math.max(...Object.values(parts).map((read) => Math.abs(read(now))))
    const shown = displayUnit(axis, greatest < IN_KILONEWTONS ? Math.min(greatest, 1e3) : greatest)
    return Object.entries(parts).map(([name, read], i): [string, string] => [
      i === 0 ? axis.label : `${axis.label}, ${name.toLowerCase()}`,
      read(now) === 0 ? '0' : formatIn(read(now), shown, 4),
    ])
  })
  const inSoil = `${formatValue(now.size, 4)} m`
  figures.push(dimensionOf(run.model) === 2 ? ['Length in soil', inSoil] : ['Area in soil', `${inSoil}²`])
  figures.push(['When', describeTime(run.model, moment.time, moment.stage)])
  return { charts, figures, notes: notesOf(run.model, section) }
}
