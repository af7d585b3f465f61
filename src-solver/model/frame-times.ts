// When a stage takes its frames, and where the steps of one that chooses them must end. Times are the stage's own.
import { tidy, UNITS } from '../values/units.ts'
import { recordPoints } from './curves.ts'
import { takesCurve, type Curve, type Model, type Stage } from './schema.ts'

type Source = Pick<Model, 'curves' | 'output'>

/** Frames in log time span at most this ratio: from T = 0.002, where consolidation has hardly begun, to T = 2. */
const LOG_SPAN = 1000
/** A stage that chooses its own steps takes none longer than its duration over this. */
const LEAST_PARTS = 20
/** Times this close, as a share of their size, are one. */
const SAME = 1e-9

/** The last step is shortened where the time step does not divide the duration. */
export function stepCount({ duration, timeStep }: Pick<Stage, 'duration' | 'timeStep'>): number {
  return Math.max(1, Math.ceil(duration / timeStep - 1e-6))
}

function ascending(times: number[]): number[] {
  return times.toSorted((a, b) => a - b).filter((time, i, all) => i === 0 || time - all[i - 1] > SAME * time)
}

/** Where a curve changes its slope. At an onset it has been level until then. */
interface Corner {
  time: number
  value: number
  isOnset: boolean
}

/** A record in a dynamic stage is a signal, and has no corners. */
function cornersOf(curve: Curve, { type }: Stage): Corner[] {
  if ('frequency' in curve) return curve.until === undefined ? [] : [{ time: curve.until, value: 0, isOnset: true }]
  if (curve.type === 'file' && (type === 'dynamic' || !curve.record)) return []
  const points = curve.type === 'file' ? recordPoints(curve) : curve.points
  const slopeAfter = (i: number): number =>
    points[i] && points[i + 1] ? (points[i + 1][1] - points[i][1]) / (points[i + 1][0] - points[i][0]) : 0
  return points
    .map(([time, value], i) => ({ time, value, isOnset: slopeAfter(i - 1) === 0 }))
    .filter((_, i) => Math.abs(slopeAfter(i) - slopeAfter(i - 1)) > SAME * Math.abs(slopeAfter(i)))
}

/** The corners of a stage's curves. They may take half of the frames; a curve with more gives only its peak. */
export function cornerTimes({ curves, output }: Source, stage: Stage): { corners: number[]; onsets: number[] } {
  const most = output.frames > 2 ? Math.floor(output.frames / 2) : 0
  const found = stage.conditions.flatMap((condition) => {
    const curve = takesCurve(condition) && condition.curve !== undefined ? curves[condition.curve] : undefined
    const corners = (curve ? cornersOf(curve, stage) : []).filter(
      ({ time }) => time > 0 && time < stage.duration * (1 - SAME),
    )
    if (corners.length <= most) return corners
    return corners.reduce((peak, corner) => (Math.abs(corner.value) > Math.abs(peak.value) ? corner : peak))
  })
  const corners = ascending(found.map(({ time }) => time)).slice(0, most)
  return { corners, onsets: corners.filter((at) => found.some(({ time, isOnset }) => isOnset && time === at)) }
}

function isLogarithmic({ frameSpacing, type }: Stage): boolean {
  return frameSpacing ? frameSpacing === 'log' : type === 'consolidation'
}

/** To two digits, in the unit in which it will be read. */
function rounded(time: number): number {
  const { min, h, day, year } = UNITS.time
  const unit = [year, day, h, min].find((size) => time >= size) ?? 1
  return tidy(unit * Number((time / unit).toPrecision(2)))
}

/**
 * `count` times up to `last`, each the same factor beyond the one before, as far as `snap` lets them be. The first shows
 * what a sudden load does at once.
 */
function logSpaced(
  count: number,
  first: number,
  last: number,
  snap: (time: number, after: number) => number,
): number[] {
  const times = count > 1 ? [first] : []
  if (count > 2 && last / LOG_SPAN > 2 * first) times.push(snap(last / LOG_SPAN, first))
  while (times.length < count - 1) {
    const before = times.at(-1)!
    times.push(snap(before * (last / before) ** (1 / (count - times.length)), before))
  }
  return ascending([...times.filter((time) => time < last), last])
}

/**
 * Log time starts anew at each onset, since each load consolidates from its own start. The spells between them share the
 * frames; `spread` gives those of one spell, counted from its start.
 */
function bySpells(
  count: number,
  onsets: number[],
  last: number,
  spread: (count: number, length: number) => number[],
): number[] {
  const ends = [...onsets.filter((time) => time < last), last]
  const times: number[] = []
  ends.forEach((end, i) => {
    const start = ends[i - 1] ?? 0
    const share = Math.max(1, Math.floor((count - times.length) / (ends.length - i)))
    const within = spread(share, end - start).slice(0, -1)
    times.push(...within.map((time) => (start === 0 ? time : tidy(start + time))), end)
  })
  return times
}

/** Each corner takes the place of the nearest time but the first and the last, so that the number of frames stays. */
function withCorners(times: number[], corners: number[]): number[] {
  const free = times.slice(1, -1).filter((time) => !corners.includes(time))
  for (const corner of corners.filter((time) => !times.includes(time))) {
    const gaps = free.map((time) => Math.abs(Math.log(time / corner)))
    free.splice(gaps.indexOf(Math.min(...gaps)), 1)
  }
  return [times[0], ...free, ...corners, times.at(-1)!]
}

/** The steps of fixed length, counted from 1, that end with a frame. */
function framedSteps(source: Source, stage: Stage): number[] {
  const steps = stepCount(stage)
  const count = Math.min(source.output.frames, steps)
  function nearest(time: number): number {
    const step = Math.min(steps, Math.max(1, Math.round(time / stage.timeStep)))
    return stage.duration - time < Math.abs(step * stage.timeStep - time) ? steps : step
  }
  const stepsAt = (times: number[] = []): number[] => ascending(times.map(nearest))
  const exact = cornerTimes(source, stage)
  const [corners, onsets, listed] = [exact.corners, exact.onsets, stage.frameTimes].map(stepsAt)
  if (count === 0) return listed
  const wholeSteps = (step: number, after: number): number => Math.max(after + 1, Math.round(step))
  const spread = (share: number, length: number): number[] => logSpaced(share, 1, length, wholeSteps)
  const regular = isLogarithmic(stage)
    ? withCorners(bySpells(count, onsets, steps, spread), corners)
    : [...Array.from({ length: count }, (_, i) => Math.ceil(((i + 1) * steps) / count)), ...corners]
  return ascending([...regular, ...listed])
}

/** The frames of a stage that chooses its steps. */
function framedTimes(source: Source, stage: Stage): number[] {
  const { duration, timeStep } = stage
  const count = source.output.frames
  const [{ corners, onsets }, listed] = [cornerTimes(source, stage), stage.frameTimes ?? []]
  if (count === 0) return ascending(listed)
  // Many frames lie closer together than two digits can tell.
  const snap = (time: number, after: number): number => (time > 1.2 * after ? rounded(time) : time)
  const spread = (share: number, length: number): number[] =>
    logSpaced(share, Math.min(timeStep, length / share), length, snap)
  const regular = isLogarithmic(stage)
    ? withCorners(bySpells(count, onsets, duration, spread), corners)
    : [...Array.from({ length: count }, (_, i) => tidy(((i + 1) * duration) / count)), ...corners]
  return ascending([...regular, ...listed])
}

export interface Schedule {
  /** The number of steps. For a stage that chooses its own, the number of its parts, which no step crosses. */
  steps: number
  /** Where those parts end. */
  ends?: number[]
  /** The steps or parts, counted from 1, that end with a frame. */
  framed: ReadonlySet<number>
}

export function scheduleOf(source: Source, stage: Stage): Schedule {
  if (!stage.adaptive) return { steps: stepCount(stage), framed: new Set(framedSteps(source, stage)) }
  const { duration } = stage
  const frames = framedTimes(source, stage)
  const stops = [...frames.filter((time) => time < duration * (1 - SAME)), duration]
  const [ends, framed]: [number[], Set<number>] = [[], new Set()]
  stops.forEach((stop, i) => {
    const start = stops[i - 1] ?? 0
    const parts = Math.max(1, Math.ceil((LEAST_PARTS * (stop - start)) / duration - 1e-6))
    for (let part = 1; part < parts; part++) ends.push(tidy(start + ((stop - start) * part) / parts))
    ends.push(stop)
    if (i < frames.length) framed.add(ends.length)
  })
  return { steps: ends.length, ends, framed }
}
