/** The warnings at the head of a report, the advice, and the user's own text. */
import { advise } from '../../../shared/advice/index.ts'
import type { RunStatus } from '../../../shared/api/types.ts'
import { MOST_SHARE, stabilizationShare } from '../../../shared/histories/histories.ts'
import { describeParameter } from '../../../shared/studies/parameters.ts'
import { describeStudyRestarts } from '../../../shared/summaries/restart-words.ts'
import { stepsSoFar } from '../../../shared/summaries/steps.ts'
import { formatPercent } from '../../../shared/text/numbers.ts'
import { paragraph, type Block } from '../document.ts'
import { capital, listed, type Finder } from '../finding.ts'
import type { Member, Subject } from '../subject.ts'

const SHORT_OF_END: Partial<Record<RunStatus, string>> = {
  failed: 'failed: it stopped',
  cancelled: 'was cancelled',
  interrupted: 'was interrupted',
}

function warningsOfRun(member: Member): string[] {
  const { status, message, scheme, model, rows } = member.run
  const isLayered = new Set(model.regions.flatMap(({ material }) => material ?? [])).size > 1
  const share = rows > 1 ? stabilizationShare(member) : 0
  return [
    status !== 'done' &&
      `This run ${SHORT_OF_END[status] ?? 'has not ended: it is'} at step ${stepsSoFar(member.run)}. ${message ?? ''}`,
    scheme === 1 &&
      isLayered &&
      'This run is from release 0.1.0, which blended the soils where they meet. Its results can be far off: run the model again.',
    share > MOST_SHARE &&
      `The stabilization holds up to ${formatPercent(100 * share)} of the energy, so G is shaping these results. Refine the lattice, or lower G.`,
  ].flatMap((warning) => (warning ? warning.trim() : []))
}

/** No layout can leave these out. */
export function warningsOf({ members, study }: Subject): string[] {
  const own = members.flatMap((member) =>
    warningsOfRun(member).map((warning) => (members.length > 1 ? `${member.short}: ${warning}` : warning)),
  )
  if (!study) return own
  const { cases } = study.detail
  const open = cases.filter(({ status }) => status !== 'done').map(({ number }) => String(number))
  const short = `Of the ${cases.length} cases, these have not finished and have no results: ${listed(open, false)}.`
  return [...(open.length > 0 ? [short] : []), ...describeStudyRestarts(cases), ...own]
}

export function adviceBlocks({ subject: { members } }: Finder): Block[] {
  const items = members.flatMap(({ run: { model }, short: label }) =>
    advise(model).map(({ path, message }) => {
      const about = path && describeParameter(model, path).title
      const isSentence = /^(is|has|gives|makes|leaves) /.test(message)
      const words = about ? (isSentence ? `${about} ${message}` : `${about}: ${message}`) : message
      return { label, words: `${capital(words).replace(/\.$/, '')}.` }
    }),
  )
  if (items.length === 0)
    return [
      paragraph('PeriPoro’s checks of the units, supports, water, spacing and time steps found nothing to remark on.'),
    ]
  return Array.from(
    Map.groupBy(items, ({ words }) => words),
    ([words, alike]) =>
      paragraph(
        alike.length < members.length
          ? `${listed(
              alike.map(({ label }) => label),
              false,
            )}: ${words}`
          : words,
        'advice',
      ),
  )
}

/** An empty line parts paragraphs, and a line that begins with a dash is an item of a list. */
export function textBlocks(text: string): Block[] {
  const parts = text.replace(/\r\n?/g, '\n').split(/\n\s*\n|\n(?=[-*•] )/)
  return parts
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => (/^[-*•] /.test(part) ? paragraph(part.slice(2), 'item') : paragraph(part)))
}
