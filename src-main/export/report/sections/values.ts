/** Tables of what the probes and the supports read. */
import type { Column } from '../../../../src-solver/protocol.ts'
import { refuse } from '../../../../src-solver/values/problems.ts'
import { columnTitle } from '../../../shared/histories/histories.ts'
import { findPeak } from '../../../shared/histories/peak.ts'
import { describeTime, inStage } from '../../../shared/histories/stages.ts'
import { formatQuantity } from '../../../shared/text/units.ts'
import { paragraph, type Block } from '../document.ts'
import { stageTitle, type Finder } from '../finding.ts'
import { sideBySide } from './method.ts'
import { fromColumns, largestOf, numberColumn, tabledHistory } from './numbers.ts'

/** Of each list, the first that a run has. */
const TABLED = [['urelx', 'ux'], ['uy'], ['urelz', 'uz'], ['p'], ['excess'], ['meanStress'], ['q'], ['shear']]

/** "uy" for A.uy. A history that has no owner keeps its whole name. */
export const quantityOf = ({ name, owner }: Column): string => (owner ? name.slice(owner.length + 1) : name)

export async function probeBlocks(finder: Finder): Promise<Block[]> {
  const { members } = finder.subject
  const found = await finder.fromEach((member) => {
    const { model } = member.run
    if (Object.keys(model.probes).length === 0) refuse('', 'the model has no probe')
    const cleaned = tabledHistory(member)
    const stages = [...model.stages.keys()]
      .map((stage) => ({ title: stageTitle(model, stage), rows: inStage(cleaned, model, stage) }))
      .filter(({ rows }) => rows.get('time')!.length > 1)
    return Object.keys(model.probes).flatMap((probe) =>
      stages.slice(members.length > 1 ? -1 : 0).map((stage) => ({ probe, ...stage })),
    )
  })
  const lines = [
    ...Map.groupBy(
      found.flatMap(({ member, part }) => part.map((line) => ({ ...line, member }))),
      ({ probe }) => probe,
    ).values(),
  ].flat()
  const all = members.flatMap(({ run }) => run.columns).filter(({ group }) => group === 'probe')
  const read = TABLED.flatMap((quantities) => {
    const column = quantities.map((quantity) => all.find((one) => quantityOf(one) === quantity)).find(Boolean)
    const ends = lines.map(({ probe, rows }) => column && rows.get(`${probe}.${quantityOf(column)}`)?.at(-1))
    return column && ends.some(Boolean) ? { column, ends } : []
  })
  const ofUnit = (unit: string): number =>
    largestOf(read.flatMap(({ column, ends }) => (column.unit === unit ? ends : [])))
  const values = read.map(({ column, ends }) => numberColumn(column, ends, ofUnit(column.unit)))
  if (values.length === 0) refuse('', 'every probe reads zero')
  const several = members.length > 1
  const second = several
    ? ['Run', ...lines.map(({ member }) => member.short)]
    : ['Stage', ...lines.map(({ title }) => title)]
  const hasSecond = several || finder.subject.model.stages.length > 1
  const columns = [['Probe', ...lines.map(({ probe }) => probe)], ...(hasSecond ? [second] : []), ...values]
  const isWhole = members.every(({ run }) => run.status === 'done')
  const caption = `Values at the probes ${isWhole ? 'at the end' : 'in the last step'} of ${hasSecond && !several ? 'each stage' : 'the run'}`
  const staged = finder.subject.model.stages.some(({ place, dig }) => place.length + dig.length > 0)
  const note = `A settlement is a negative vertical displacement.${staged ? ' A probe reads zero while its soil is not there.' : ''}`
  return [{ kind: 'table', caption, ...fromColumns(columns) }, paragraph(note, 'note')]
}

export async function peakBlocks(finder: Finder): Promise<Block[]> {
  const found = await finder.fromEach((member) => {
    const [{ run }, cleaned] = [member, tabledHistory(member)]
    const byOwner = [...Map.groupBy(run.columns, ({ group, owner }) => `${group} ${owner}`).values()].flat()
    const rows = byOwner.flatMap((column) => {
      const values = cleaned.get(column.name)!
      const peak = findPeak(cleaned.get('time')!, values)!
      if (!column.owner || peak.value === 0) return []
      const [most, final] = [peak.value, values.at(-1)!].map((value) => formatQuantity(value, column))
      return [[columnTitle(column), most, describeTime(run.model, peak.time), final]]
    })
    return rows.length > 0 ? rows : refuse('', 'the model has no probe or support that reads anything')
  })
  const note = paragraph(
    'A peak is the value of the greatest size. Histories that are zero or negligible throughout are left out.',
    'note',
  )
  if (found.length > 1) {
    const peaks = found.map(({ member, part }) => ({ member, part: part.map(([label, value]) => ({ label, value })) }))
    const finals = found.map(({ member, part }) => ({
      member,
      part: part.map(([label, , , value]) => ({ label, value })),
    }))
    return [sideBySide(peaks, 'Peak values', 'History'), note, sideBySide(finals, 'Final values', 'History')]
  }
  const header = ['History', 'Peak', 'When', 'Final']
  return [{ kind: 'table', caption: 'Peak and final values', header, rows: found[0].part }, note]
}
