/** The frames that a field's figure shows. */
import { greatest, least, max, minIndex, sum } from 'd3-array'
import { refuse } from '../../../../src-solver/values/problems.ts'
import type { FrameInfo } from '../../../shared/api/types.ts'
import { pickQuantity, type Quantity } from '../../../shared/fields/quantity.ts'
import { describeTime, stageSpan } from '../../../shared/histories/stages.ts'
import { frameSince, type Shown } from '../../../shared/pictures/shown.ts'
import type { SectionOf } from '../../../shared/report/sections.ts'
import { formatQuantity } from '../../../shared/text/units.ts'
import { envelopeOf } from '../../../store/readers/envelope.ts'
import type { RunReader } from '../../../store/readers/reader.ts'
import { stageTitle, type Finder } from '../finding.ts'
import { spreadOver } from '../subject.ts'

/** A wave soon spreads thin, so its early times are the closer. */
const SHARES = [1 / 8, 1 / 4, 1 / 2, 1]
/** Where a field fades as the soil drains, it is shown when these shares of it are left. */
const LEFT = [1, 0.7, 0.4, 0.15]
/** A frame that is further than this share of a time from it earns a remark. */
const NEAR = 0.05

const valuesAt = (reader: RunReader, frame: number, quantity: Quantity): Float32Array =>
  pickQuantity(reader.field(frame, quantity.field), quantity, reader.mesh.dimension)

/** The greatest size of what a panel shows. */
export async function sizeOf(
  reader: RunReader,
  { index, stage }: FrameInfo,
  { quantity, since, envelope }: Shown,
): Promise<number> {
  if (envelope) {
    const { least: lows, greatest: highs } = await envelopeOf(
      reader,
      quantity,
      envelope.over === 'stage' ? stage : undefined,
    )
    return max([lows, highs], (values) => max(values, Math.abs)) ?? 0
  }
  const before =
    since === undefined ? undefined : valuesAt(reader, frameSince(reader.run.frames, index, since), quantity)
  return max(valuesAt(reader, index, quantity), (value, point) => Math.abs(value - (before?.[point] || 0))) ?? 0
}

/** At most `most` of them. `like` are the times, in the stage, that another run's panels show. */
export function framesOf(
  finder: Finder,
  reader: RunReader,
  section: SectionOf<'field'>,
  most: number,
  like?: number[],
): { frames: FrameInfo[]; start: number } {
  const { model } = reader.run
  const { at = 'end', view } = section
  const stage = finder.stage(section.stage, model)
  const [start, end] = stageSpan(model, stage)
  const all = reader.run.frames.filter((frame) => stage === undefined || frame.stage === stage)
  if (all.length === 0) refuse('', `the run has no results of the stage “${stageTitle(model, stage!)}”`)
  const nearest = (elapsed: number): FrameInfo => least(all, ({ time }) => Math.abs(time - start - elapsed))!
  const peak = (): FrameInfo =>
    greatest(all, ({ index }) => max(valuesAt(reader, index, view.quantity), Math.abs) ?? 0)!

  function listedTimes(times: number[]): FrameInfo[] {
    const reach = all.at(-1)!.time - start
    const beyond = (time: number): string =>
      `the results end after ${formatQuantity(reach, 's')}, and have nothing at ${formatQuantity(time, 's')}`
    const within = times.filter((time) => time <= 1.001 * reach)
    if (within.length === 0) refuse('', beyond(times[0]))
    for (const time of times) {
      const found = nearest(time)
      if (!within.includes(time)) finder.remarks.add(`A panel is left out: ${beyond(time)}.`)
      else if (Math.abs(found.time - start - time) > NEAR * time)
        finder.remarks.add(
          `The stored time nearest to ${formatQuantity(time, 's')} is ${describeTime(model, found.time, found.stage)}.`,
        )
    }
    return within.map(nearest)
  }

  function choose(): FrameInfo[] {
    if (at === 'end' || view.envelope) return all.slice(-1)
    if (Array.isArray(at)) return listedTimes(at)
    if (at === 'stages') return all.filter((frame, i) => all[i + 1]?.stage !== frame.stage)
    if (at === 'peak') return [peak()]
    if (like) return like.map(nearest)
    if (model.stages[all.at(-1)!.stage].type !== 'consolidation')
      return SHARES.map((share) => nearest(share * (end - start)))
    const later = all.slice(all.indexOf(peak()))
    const amounts = later.map(({ index }) => sum(valuesAt(reader, index, view.quantity), Math.abs))
    if (amounts.at(-1)! > amounts[0] / 2)
      return spreadOver(later.length > 2 ? later : all.slice(all.length > 1 ? 1 : 0), SHARES.length)
    return LEFT.map((share) => later[minIndex(amounts, (amount) => Math.abs(amount - share * amounts[0]))])
  }

  const chosen = [...new Set(choose())]
  if (Array.isArray(at) && chosen.length > most) finder.remarks.add(`There is room for only ${most} of the times.`)
  return { frames: spreadOver(chosen, most), start }
}
