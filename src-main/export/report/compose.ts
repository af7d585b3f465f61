/** A layout and its subject make a document. */
import { ModelError } from '../../../src-solver/values/problems.ts'
import { TITLE_FIELDS, type FullLayout, type Outcome, type TitleField } from '../../shared/report/layout.ts'
import { isFigure, type PlainType, type Section } from '../../shared/report/sections.ts'
import { sectionName } from '../../shared/report/words.ts'
import { ANALYSES } from '../../shared/summaries/model-words.ts'
import { VERSION } from '../../system/installation.ts'
import { paragraph, type Block, type Placed, type ReportDocument } from './document.ts'
import { makeFigure } from './figures/figure.ts'
import { capital, Finder, ifFound, reasonIn } from './finding.ts'
import { embeddedPicture } from './pictures.ts'
import { Recent } from './recent.ts'
import { accuracyBlocks } from './sections/accuracy.ts'
import { caseBlocks, differenceBlocks } from './sections/cases.ts'
import { groundBlocks } from './sections/ground.ts'
import { energyBlocks, modelFileBlocks, solverBlocks } from './sections/method.ts'
import { adviceBlocks, textBlocks, warningsOf } from './sections/remarks.ts'
import { soilBlocks } from './sections/soils.ts'
import { stageBlocks } from './sections/stages.ts'
import { summaryBlocks } from './sections/summary.ts'
import { peakBlocks, probeBlocks } from './sections/values.ts'
import { stateOf, type Subject } from './subject.ts'

export const WRITERS: Record<PlainType, (finder: Finder) => Block[] | Promise<Block[]>> = {
  summary: summaryBlocks,
  model: groundBlocks,
  soils: soilBlocks,
  stages: stageBlocks,
  differences: differenceBlocks,
  cases: caseBlocks,
  probes: probeBlocks,
  peaks: peakBlocks,
  advice: adviceBlocks,
  accuracy: accuracyBlocks,
  solver: solverBlocks,
  energy: energyBlocks,
  'model-file': modelFileBlocks,
}
const LOGO = { across: 130, down: 52 }
/** These stand in the title block even when empty, to be filled in by hand. */
const ALWAYS: TitleField[] = ['author', 'checker', 'date']

interface Composed {
  blocks: Block[]
  outcome: Outcome
}

const recent = new Recent<Composed>(64)

async function composeSection(subject: Subject, section: Section): Promise<Composed> {
  const finder = new Finder(subject, isFigure(section) ? section.labels : undefined)
  try {
    const blocks = isFigure(section)
      ? [await makeFigure(finder, section)]
      : section.type === 'text'
        ? textBlocks(section.text)
        : await WRITERS[section.type](finder)
    const remarks = [...finder.remarks]
    const outcome = { remarks, usual: isFigure(section) ? finder.usual : undefined }
    // A figure's remarks go in its caption, so that two figures still share a row.
    const [first] = blocks
    if (first?.kind !== 'figure')
      return { blocks: [...blocks, ...remarks.map((words) => paragraph(words, 'note'))], outcome }
    const caption = [remarks.length > 0 ? `${first.caption.replace(/\.$/, '')}.` : first.caption, ...remarks].join(' ')
    return { blocks: [{ ...first, caption }], outcome }
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    const missing = `${capital(reasonIn(error))}.`
    const words = `“${sectionName(section)}” cannot be shown. ${missing}`
    return { blocks: [paragraph(words, 'missing')], outcome: { missing, remarks: [] } }
  }
}

/** The accuracy depends on other runs than the subject's own, so it is made anew each time. */
function composeOrRecall(subject: Subject, section: Section): Promise<Composed> {
  const make = (): Promise<Composed> => composeSection(subject, section)
  const recipe = [stateOf(subject.store, subject.members), subject.study?.detail.counts, section]
  return section.type === 'accuracy' ? make() : recent.get(recipe, make)
}

/** Gives figures and tables their numbers, and headings theirs or an appendix's letter. */
function numberer(): (block: Block, isAppendix: boolean) => Block {
  const counts = { figure: 0, table: 0, part: 0, appendix: 0 }
  const letters = (n: number): string =>
    (n >= 26 ? letters(Math.floor(n / 26) - 1) : '') + String.fromCharCode(65 + (n % 26))
  return (block, isAppendix) => {
    if (block.kind === 'heading')
      return { ...block, number: isAppendix ? letters(counts.appendix++) : String(++counts.part) }
    if (block.kind !== 'figure' && (block.kind !== 'table' || !block.caption)) return block
    return {
      ...block,
      caption: [`${capital(block.kind)} ${++counts[block.kind]}`, block.caption].filter(Boolean).join('. '),
    }
  }
}

function subtitleOf({ model, members, study }: Subject): string {
  const analyses = new Set(members.map(({ run }) => run.model.analysis))
  const kind = analyses.size > 1 ? '' : ` ${ANALYSES[model.analysis].replace('Plane strain', 'plane-strain')}`
  if (study)
    return `${study.detail.check ? 'Numerical check' : 'Parameter study'} of ${study.detail.cases.length}${kind} analyses`
  return members.length > 1
    ? `Comparison of ${members.length}${kind} analyses`
    : `${capital(kind.trim())} analysis of the ground`
}

export async function compose(
  subject: Subject,
  layout: FullLayout,
): Promise<{ report: ReportDocument; outcomes: Outcome[] }> {
  const [blocks, outcomes, numbered]: [Placed[], Outcome[], ReturnType<typeof numberer>] = [[], [], numberer()]
  for (const [index, section] of layout.sections.entries()) {
    const { blocks: own, outcome } = await composeOrRecall(subject, section)
    const part = isFigure(section) ? undefined : section
    const heading: Block[] = part?.heading?.trim() ? [{ kind: 'heading', text: part.heading.trim(), number: '' }] : []
    const all: Block[] = [...(section.newPage ? [{ kind: 'break' } as const] : []), ...heading, ...own]
    blocks.push(...all.map((block) => ({ ...numbered(block, !!part?.appendix), section: index })))
    outcomes.push(outcome)
  }

  const { logo: address, ...given } = layout.titleBlock
  const today = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' })
  const entries = { ...given, title: given.title?.trim() || subject.name, date: given.date?.trim() || today }
  const { title, project, jobNumber, revision, date, author = '' } = entries
  const logo = address ? await ifFound(() => embeddedPicture(address, LOGO.across, LOGO.down)) : undefined
  const joined = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ')
  const report: ReportDocument = {
    ...{ paper: layout.paper, contents: layout.contents, title, author, logo, blocks },
    subtitle: subtitleOf(subject),
    titleBlock: (Object.keys(TITLE_FIELDS) as TitleField[])
      .filter((key) => key !== 'title' && (entries[key] || ALWAYS.includes(key)))
      .map((key) => ({ label: TITLE_FIELDS[key], value: entries[key] ?? '' })),
    header: [joined(project, title), joined(jobNumber && `Job ${jobNumber}`, revision && `Revision ${revision}`)],
    footer: joined(date, `PeriPoro ${VERSION}`),
    warnings: [...warningsOf(subject), ...(address && !logo ? ['The logo is damaged, and is left out.'] : [])],
  }
  return { report, outcomes }
}
