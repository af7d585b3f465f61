import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, extname } from 'node:path'
import { refuse } from '../../src-solver/values/problems.ts'
import { suggest } from '../../src-solver/values/suggest.ts'
import { fillLayout, openSubject, printReport, type Printed } from '../export/report/report.ts'
import { readLayoutFile } from '../formats/layout-file.ts'
import {
  emptyLayout,
  layoutText,
  PAPERS,
  parseLayout,
  TITLE_FIELDS,
  type Layout,
  type ReportFormat,
  type SubjectId,
} from '../shared/report/layout.ts'
import { MOST_PICTURE_BYTES, pictureType } from '../shared/report/sections.ts'
import { sectionName } from '../shared/report/words.ts'
import { Store } from '../store/store.ts'
import { reasonOf } from '../system/errors.ts'
import { replaceFile } from '../system/files.ts'
import { makeFolder } from '../system/folders.ts'
import { say } from './output/terminal.ts'
import type { ReportOptions } from './report-options.ts'

const FORMATS: Record<string, ReportFormat | undefined> = { '.pdf': 'pdf', '.html': 'html', '.htm': 'html' }
const MOST_RUNS = 8

function subjectOf(store: Store, ids: string[]): SubjectId {
  const study = ids.find((id) => store.studies.get(id))
  if (study !== undefined) return ids.length === 1 ? { study } : refuse('', `${study} is a study; give it alone`)
  if (ids.length > MOST_RUNS) refuse('', `A report compares at most ${MOST_RUNS} runs; for more, make a study`)
  return { runs: [...new Set(ids)] }
}

function findLayout(store: Store, subject: SubjectId, name: string | undefined): Layout {
  if (name === undefined) {
    const composed = store.layouts.get(subject)
    if (composed) say('The layout is the one that was composed for it in the app.')
    return composed ?? emptyLayout()
  }
  if (existsSync(name)) return readLayoutFile(name)
  const names = store.layouts.names()
  const hint = names.length > 0 ? `; ${suggest(name, names)}` : ''
  return (
    store.layouts.get({ name }) ?? refuse('--layout', `"${name}" is no file, and no layout of this workspace${hint}`)
  )
}

function readLogo(path: string): string {
  let bytes: Buffer | undefined
  try {
    if (statSync(path).size <= MOST_PICTURE_BYTES) bytes = readFileSync(path)
  } catch (error) {
    refuse('--logo', `${path} cannot be read: ${reasonOf(error)}`)
  }
  if (!bytes) refuse('--logo', `${path} is larger than ${MOST_PICTURE_BYTES / 2 ** 20} MiB`)
  return `data:${pictureType(bytes) ?? refuse('--logo', `${path} is no PNG or JPEG`)};base64,${bytes.toString('base64')}`
}

function withOptions(layout: Layout, { set = [], logo, paper = layout.paper }: ReportOptions): Layout {
  const keys = Object.keys(TITLE_FIELDS)
  const entries = set.map((setting) => {
    const [key, ...text] = setting.split('=')
    if (text.length === 0) refuse('--set', `"${setting}" is not KEY=TEXT`)
    if (!keys.includes(key)) refuse('--set', `the title block has no "${key}"; ${suggest(key, keys)}`)
    return [key, text.join('=')]
  })
  return parseLayout({
    ...layout,
    paper:
      PAPERS.find((size) => size.toLowerCase() === paper.toLowerCase()) ?? refuse('--paper', 'must be A4 or Letter'),
    titleBlock: {
      ...layout.titleBlock,
      ...Object.fromEntries(entries),
      ...(logo !== undefined && { logo: readLogo(logo) }),
    },
  })
}

async function write(flag: string, path: string, content: string | Buffer): Promise<void> {
  try {
    makeFolder(dirname(path))
    await replaceFile(path, [content])
  } catch (error) {
    refuse(flag, `cannot write to ${path}: ${reasonOf(error)}`)
  }
  say(`Wrote ${path}`)
}

export async function reportCommand(workspace: string, ids: string[], options: ReportOptions): Promise<void> {
  const { out = [], saveLayout } = options
  if (out.length === 0 && saveLayout === undefined) refuse('--out', 'is missing; give a file such as report.pdf')
  const formats = out.map(
    (path) => FORMATS[extname(path).toLowerCase()] ?? refuse('--out', `${path} must end in .pdf or .html`),
  )
  const store = new Store(workspace)
  try {
    const id = subjectOf(store, ids)
    const chosen = withOptions(findLayout(store, id, options.layout), options)
    const subject = await openSubject(store, id)
    const layout = await fillLayout(subject, chosen)
    const files: Printed[] = []
    for (const format of formats) files.push(await printReport(subject, layout, format))
    files[0]?.warnings.forEach(say)
    files[0]?.outcomes.forEach(({ missing, remarks }, i) => {
      for (const words of missing ? [`It cannot be shown. ${missing}`] : remarks)
        say(`Section ${i + 1}, "${sectionName(layout.sections[i])}": ${words}`)
    })
    const letters = [...new Set(files.flatMap(({ unprintable }) => unprintable))]
    if (letters.length > 0)
      say(`No font here has ${letters.join(' ')}, so the PDF shows boxes for them. Install one, or use HTML.`)
    for (const [i, { content }] of files.entries()) await write('--out', out[i], content)
    if (saveLayout !== undefined) await write('--save-layout', saveLayout, layoutText(layout))
  } finally {
    store.close()
  }
}
