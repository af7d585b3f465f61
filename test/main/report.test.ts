import { expect, test } from 'vitest'
import { formatQuantity } from '../../src-main/shared/text/units.ts'
import { VERSION } from '../../src-main/system/installation.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import { REAL_CLI, twoStages } from './recovery/support.ts'
import { openApi, project, tinyModel } from './support.ts'

const ODD = '<script>alert("&")</script>'
const ESCAPED = '&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;'
const ENTITIES = { lt: '<', gt: '>', quot: '"', amp: '&', '#39': "'" }

test('a report is one file with every section, the stored values, and names as text', async () => {
  const base = twoStages()
  const model = {
    ...base,
    name: ODD,
    probes: { [ODD]: [1, 2] },
    stages: base.stages.map((stage) => ({ ...stage, name: ODD })),
  }
  const { periporo, read } = project(model, REAL_CLI)
  await periporo('run', 'model.json', '--out', 'run')
  const summary = JSON.parse(read('run/summary.json'))
  expect((await periporo('export', summary.id, '--out', 'out', '--report')).status).toBe(0)
  const page = read('out/report.html')

  const headings = [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, text]) => text)
  expect(headings).toEqual([
    'Model',
    'Materials',
    'Stages and loads',
    'Fields',
    'Probes and reactions',
    'Convergence',
    'Energy balance',
  ])
  const last = read('run/history.csv').trim().split('\n').at(-1)!.split(',').map(Number)
  const final = (name: string): number => last[summary.columns.findIndex((column) => column.name === name)]
  const facts = [
    `<h1>${ESCAPED}</h1>`,
    `PeriPoro ${VERSION}`,
    '12 MPa',
    'pressure 1 kPa; drained',
    'Second order, the paper’s',
    formatQuantity(final(`${ODD}.uy`), 'm'),
    formatQuantity(final('energy.work'), 'J/m'),
  ]
  for (const fact of facts) expect(page).toContain(fact)

  const sources = [...page.matchAll(/(?:src|href)="([^"]*)"/g)].map(([, source]) => source)
  expect(new Set(sources.map((source) => source.split(';')[0]))).toEqual(
    new Set(['data:image/png', 'data:image/svg+xml']),
  )
  const drawings = sources.map((source) => Buffer.from(source.split(',')[1], 'base64').toString())
  for (const text of [page, ...drawings]) expect(text).not.toContain('<script')
  const embedded = /<pre>(.*)<\/pre>/s.exec(page)![1].replace(/&([#\w]+);/g, (_, name) => ENTITIES[name])
  expect(parseModel(JSON.parse(embedded))).toEqual(summary.model)
})

test('the report of a run that stopped short says so first', async () => {
  const { api, start, backend } = openApi()
  await backend.queue.close()
  const { id } = await start({ model: tinyModel() })
  const response = await api.exports.content.$post({ json: { kind: 'report', run: id } })
  expect(await response.text()).toMatch(/has made 0 of its 4 steps[^]*has not finished a step/)
})
