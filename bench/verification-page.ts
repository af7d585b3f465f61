/** Writes the verdicts of `npm run verify` into the manual. */
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { pageSchema } from '../src-main/shared/api/figure.ts'
import { VERSION } from '../src-main/system/installation.ts'
import { printChart } from '../src-main/export/print/chart.ts'
import type { Case, Verdict } from './verification.ts'

/** All that follows this heading is written anew, as is the folder of plots. */
const HEADING = '\n## Results\n'
const PLOTS = 'verification'
const PLOT_PAGE = pageSchema.parse({ width: 100, height: 66, fontSize: 8 })

const markdownTable = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

async function section(docs: string, { name, reference }: Case, { rows, charts }: Verdict): Promise<string> {
  const pictures: string[] = []
  for (const [i, chart] of charts.entries()) {
    const path = `${PLOTS}/${name}-${i + 1}.svg`
    await writeFile(join(docs, path), await printChart(chart, 'svg', PLOT_PAGE))
    pictures.push(`![${chart.y.label}](${path})`)
  }
  const table = markdownTable(
    ['Quantity', 'Error or value', 'Limit', 'Result'],
    rows.map((row) => row.slice(1, 5)),
  )
  return [`### ${name}`, reference, table, pictures.join('\n')].join('\n\n')
}

export async function writeVerificationPage(docs: string, cases: Case[], verdicts: Verdict[]): Promise<void> {
  const path = join(docs, 'verification.md')
  const [kept] = (await readFile(path, 'utf8')).split(HEADING)
  await rm(join(docs, PLOTS), { recursive: true, force: true })
  await mkdir(join(docs, PLOTS))
  const missed = cases.filter((_, i) => !verdicts[i].passed).map(({ name }) => name)
  const outcome = missed.length === 0 ? `all ${cases.length} cases pass` : `these cases fail: ${missed.join(', ')}`
  const sections = await Promise.all(cases.map((verificationCase, i) => section(docs, verificationCase, verdicts[i])))
  const text = [
    kept + HEADING,
    `With release ${VERSION}, ${outcome}. \`npm run verify\` wrote the rest of this page.`,
    ...sections,
  ]
  await writeFile(path, await format(text.join('\n\n'), { ...(await resolveConfig(path)), filepath: path }))
}
