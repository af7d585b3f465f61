/** How much of the whole body's excess pore pressure is left, from frame to frame. */
import { setImmediate } from 'node:timers/promises'
import type { FrameInfo } from '../../shared/api/types.ts'
import type { Curve } from '../../shared/charts/relative-error.ts'
import { overRest } from '../../shared/findings/degree.ts'
import { finalExcess, type Rest } from '../../shared/findings/loading.ts'
import { roundOff } from '../../shared/text/round-off.ts'
import type { RunReader } from './reader.ts'

export interface Dissipation {
  /** The degree, from 0 to 1. It is empty where a steady flow is yet to set in, or where there are too few frames. */
  degree: Curve
  /** The mean size of the excess at the start of the rest, in Pa. */
  initial: number
}

/** A flow is steady when the second half of the time has brought under this share of the whole change. */
const STEADY = 0.01

/** A run with no stress at its start stores no excess, since all its pore pressure is one. */
export const excessField = ({ fields }: RunReader): string =>
  fields.includes('excess_pore_pressure') ? 'excess_pore_pressure' : 'pore_pressure'

/** `frames` are those of the rest, and the one before. */
export async function dissipationOf(
  reader: RunReader,
  stage: number,
  rest: Rest,
  frames: FrameInfo[],
): Promise<Dissipation> {
  const { mesh, run } = reader
  const volumes = new Float64Array(mesh.cells.length).fill(mesh.spacing ** mesh.dimension)
  mesh.cut?.points.forEach((point, row) => (volumes[point] = mesh.cut!.volumes[row]))
  const uniform = finalExcess(run.model, stage)
  const last = reader.field(frames.at(-1)!.index, excessField(reader))
  const final = uniform === undefined ? last : last.map(() => uniform)
  const values: number[] = []
  for (const { index } of frames) {
    let [sum, volume] = [0, 0]
    reader.field(index, excessField(reader)).forEach((excess, point) => {
      if (Number.isNaN(excess + final[point])) return
      sum += volumes[point] * Math.abs(excess - final[point])
      volume += volumes[point]
    })
    values.push(sum / volume)
    await setImmediate()
  }
  const left = overRest({ time: frames.map(({ time }) => time), values }, rest, false)
  const [initial = 0] = left.values
  const halfway = left.values[left.time.findLastIndex((time) => time <= left.time.at(-1)! / 2)]
  if (!(initial > roundOff(run.model, 'Pa'))) return { degree: { time: [], values: [] }, initial: 0 }
  if (uniform === undefined && halfway > STEADY * initial) return { degree: { time: [], values: [] }, initial }
  return { degree: { time: left.time, values: left.values.map((value) => 1 - value / initial) }, initial }
}
