/** What `--out` gets for a study. */
import { readdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { reasonOf } from '../../system/errors.ts'
import { formatPercent, formatValue } from '../../shared/text/numbers.ts'
import { caseFolder, convergenceCsv, sweepCsv } from '../../formats/study-csv.ts'
import type { Store } from '../../store/store.ts'
import { studyResults } from '../../studies/results.ts'
import type { Convergence, StudyDetail, StudyResults } from '../../shared/api/studies.ts'
import { writeFiles, writeOutFolder } from './out-folder.ts'
import { formatTable, printable, say } from './terminal.ts'

export const STUDY_FILES = { cases: 'sweep.csv', convergence: 'convergence.csv' }

function convergenceTable(convergence: Convergence[]): string[][] {
  const rows = convergence.map(({ column, changes, order, errors }) => [
    printable(column),
    ...changes.map(formatPercent),
    order === null ? 'none' : formatValue(order, 2),
    ...(errors?.map(formatPercent) ?? ['', '']),
  ])
  return [['HISTORY', 'CASE 1 TO 2', '2 TO 3', 'ORDER', 'ERROR OF 1', 'OF 3'], ...rows]
}

function sensitivityTable({ cases }: StudyDetail, { columns, measures }: StudyResults): string[][] {
  const rows = columns
    .filter(({ group }) => group === 'probe' || group === 'reaction')
    .map(({ name }) => [printable(name), ...measures.map((found) => formatPercent(found[name]?.difference ?? NaN))])
  return [['HISTORY', ...cases.map(({ values }) => `G = ${String(values[0])}`)], ...rows]
}

/** The folders of an earlier study are the user's to remove, but must not be taken for this one's. */
async function warnOfStrangers(folder: string, own: string[]): Promise<void> {
  const strangers = (await readdir(folder)).filter((name) => /^case-\d+$/.test(name) && !own.includes(name))
  if (strangers.length > 0) say(`These folders in ${folder} are not of this study: ${strangers.join(', ')}`)
}

/** A check also prints its table, on standard output. */
export async function writeStudyFolder(folder: string, store: Store, study: StudyDetail, vtk: boolean): Promise<void> {
  const written: string[] = []
  for (const { number, run } of study.cases) {
    const detail = run && store.runs.get(run.id)
    if (!detail) continue
    written.push(caseFolder(study, number))
    await writeOutFolder(join(folder, written.at(-1)!), store, detail, vtk)
  }
  const results = await studyResults(store, study)
  const { convergence } = results
  try {
    if (!convergence) await rm(join(folder, STUDY_FILES.convergence), { force: true })
    await writeFiles(folder, [
      { name: STUDY_FILES.cases, content: () => sweepCsv(study, results) },
      ...(convergence ? [{ name: STUDY_FILES.convergence, content: () => convergenceCsv(convergence) }] : []),
    ])
  } catch (cause) {
    throw new Error(
      `Cannot write to ${folder}: ${reasonOf(cause)}. The results are in the workspace, as study ${study.id}.`,
      { cause },
    )
  }
  await warnOfStrangers(folder, written)
  const table = convergence
    ? convergenceTable(convergence)
    : study.check === 'G'
      ? sensitivityTable(study, results)
      : []
  if (table.length === 1)
    say('The model has no probe or reaction that changes, so there is nothing to check. Add a probe.')
  else if (table.length > 1) console.log(formatTable(table))
  if (convergence?.some(({ order }) => order === null))
    say('With no order, the changes do not shrink steadily; they are the least error to expect.')
}
