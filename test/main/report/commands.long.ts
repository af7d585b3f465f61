import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'
import { formatQuantity } from '../../../src-main/shared/text/units.ts'
import { VERSION } from '../../../src-main/system/installation.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { REAL_CLI, twoStages } from '../recovery/support.ts'
import { project } from '../support.ts'

const ODD = '<script>alert("&")</script>'
const ENTITIES = { lt: '<', gt: '>', quot: '"', amp: '&', '#39': "'" }

test('--report writes one file with every section, the stored values, and names as text', async () => {
  const base = twoStages()
  const stages = base.stages.map((stage) => ({ ...stage, name: ODD }))
  const { periporo, read } = project({ ...base, name: ODD, probes: { [ODD]: [1, 2] }, stages }, REAL_CLI)
  await periporo('run', 'model.json', '--out', 'run')
  const summary = JSON.parse(read('run/summary.json'))
  expect((await periporo('export', summary.id, '--out', 'out', '--report')).status).toBe(0)
  const page = read('out/report.html')

  expect(Array.from(page.matchAll(/<h2.*?\u2002(.*?)<\/h2>/g), ([, text]) => text)).toEqual([
    ...['Summary', 'Model', 'Soils', 'Stages and loads', 'Results', 'Accuracy and advice'],
    ...['Geometry and ground water', 'Peak and final values', 'Numerical method', 'Model file'],
  ])
  const last = read('run/history.csv').trim().split('\n').at(-1)!.split(',').map(Number)
  const final = (name: string): number => last[summary.columns.findIndex((column) => column.name === name)]
  const facts = [
    '&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;</h1>',
    `PeriPoro ${VERSION}`,
    'top: pressure 1 kPa',
    'Second order, the paper’s',
    'No check of the spacing or the time step',
    formatQuantity(final(`${ODD}.uy`), 'm'),
    formatQuantity(final('energy.work'), 'J/m'),
  ]
  for (const fact of facts) expect(page).toContain(fact)
  expect(page).not.toContain('cannot be shown')

  const sources = Array.from(page.matchAll(/(?:src|href)="([^"#]+)"/g), ([, source]) => source)
  expect(new Set(sources.map((source) => source.split(';')[0]))).toEqual(
    new Set(['data:image/png', 'data:image/svg+xml']),
  )
  const drawings = sources.map((source) => Buffer.from(source.split(',')[1], 'base64').toString())
  for (const text of [page, ...drawings]) expect(text).not.toContain('<script')
  const embedded = /<pre>(.*)<\/pre>/s.exec(page)![1].replace(/&([#\w]+);/g, (_, name) => ENTITIES[name])
  expect(parseModel(JSON.parse(embedded))).toEqual(summary.model)
})

test('a run’s report takes its error from a check of its model, and of no other', async () => {
  const { periporo, read, folder } = project(twoStages(), REAL_CLI)
  await periporo('run', 'model.json', '--out', 'same', '--set', 'name=Renamed')
  await periporo('run', 'model.json', '--out', 'other', '--set', 'materials.soil.porosity=0.31')
  await periporo('sweep', 'model.json', '--check', 'spacing', '--out', 'check')
  const sections = [{ type: 'accuracy' }, { type: 'cases', heading: 'Cases' }]
  writeFileSync(join(folder, 'layout.json'), JSON.stringify({ reportFormat: 1, sections }))
  const report = (run: string, ...more: string[]) =>
    periporo(
      'report',
      JSON.parse(read(`${run}/summary.json`)).id,
      '--layout',
      'layout.json',
      '--out',
      `${run}.html`,
      ...more,
    )

  const { status, stderr } = await report('same', '--out', 'same.pdf', '--set', 'client=A = B')
  expect([status, read('same.pdf').slice(0, 5)]).toEqual([0, '%PDF-'])
  expect(stderr).toContain('Section 2, "Cases": It cannot be shown. The report is not of a study.')
  const [, first, second] = read('check/convergence.csv')
    .split('\n')
    .find((row) => row.startsWith('A.uy'))!
    .split(',')
  const cells = [first, second].map((change) => `<td class="number">${formatPercent(Number(change))}</td>`)
  expect(read('same.html')).toContain(`Vertical displacement at A</td>${cells.join('')}`)
  expect(read('same.html')).toContain('A = B')
  await report('other')
  expect(read('other.html')).toContain('No check of the spacing')
})
