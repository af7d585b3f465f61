import { execFileSync } from 'node:child_process'
import Papa from 'papaparse'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { TIME_AXIS, type Chart } from '../../src-main/shared/charts/chart.ts'
import { chartCsv } from '../../src-main/formats/chart-csv.ts'
import { printChart } from '../../src-main/export/print/chart.ts'
import { boxOf, dotsPerMetre } from './pictures.ts'
import { AWKWARD } from './planted.ts'
import { lacksPoppler } from './readers.ts'

const PAGE = { width: 127, height: 76.2, dpi: 200, fontSize: 9 }
const FIRST_COLOUR = [0x00, 0x72, 0xb2]

/** The curve spans the middle three fifths of the axes across, and their lower half upward. */
const CHART: Chart = {
  x: { ...TIME_AXIS, range: [0, 0.05] },
  y: { label: 'Heave at σ′', unit: 'm', range: [-4e-5, 4e-5] },
  series: [
    { name: 'Песок', x: [0.01, 0.02, 0.04], y: [-3e-5, 0, -1e-5] },
    { name: 'Lab', x: [0.045], y: [3e-5], style: 'points' },
  ],
}

const textsOf = (svg: string): string[] => Array.from(svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g), ([, text]) => text)

function expectCurve(png: PNG): void {
  // The key lies above the frame, whose rules are the only dark lines of such a length.
  const dark = (x: number, y: number): boolean => png.data[4 * (y * png.width + x)] < 150
  const rows = [...Array(png.height).keys()].filter((y) => [...Array(400).keys()].every((x) => dark(300 + x, y)))
  const columns = [...Array(png.width).keys()].filter((x) => [...Array(300).keys()].every((y) => dark(x, 150 + y)))
  const [left, right, top, bottom] = [columns[0], columns.at(-1)!, rows[0], rows.at(-1)!]
  const curve = boxOf(
    png,
    (colour, _, y) => y > top && colour.every((part, i) => Math.abs(part - FIRST_COLOUR[i]) < 30),
  )
  const inside = (x: number, y: number): boolean => x > left + 20 && x < right - 20 && y > top + 20 && y < bottom - 20
  const marker = boxOf(png, (colour, x, y) => inside(x, y) && Math.max(...colour) < 100)
  const across = [curve.left, curve.right, (marker.left + marker.right) / 2].map((x) => (x - left) / (right - left))
  const down = [curve.top, curve.bottom, (marker.top + marker.bottom) / 2].map((y) => (y - top) / (bottom - top))
  expect([...across, ...down]).toEqual([0.2, 0.8, 0.9, 0.5, 0.875, 0.125].map((share) => expect.closeTo(share, 1.7)))
}

test('an SVG has its size on paper, its words as text, and its curve where its axes say', async () => {
  const svg = String(await printChart(CHART, 'svg', PAGE))
  expect(svg).toMatch('<svg width="127mm" height="76.2mm"')
  expect(textsOf(svg)).toEqual(expect.arrayContaining(['Time (ms)', 'Heave at σ′ (µm)', 'Песок', 'Lab', '−40', '50']))
  const place = (label: string): number[] =>
    new RegExp(`translate\\(([\\d.]+) ([\\d.]+)\\)[^>]*>${label}<`).exec(svg)!.slice(1).map(Number)
  const [, ...vertices] = /d="M([\d.]+) ([\d.]+)L([\d.]+) [\d.]+L[^"L]*"[^>]*stroke="#0072b2"/.exec(svg)!.map(Number)
  const frameLeft = Number(/d="M([\d.]+) [^"]*Z"[^>]*stroke="#000000"/.exec(svg)![1])
  const expected = [place('50')[0] - 0.8 * (place('50')[0] - frameLeft), (place('−20')[1] + place('−40')[1]) / 2]
  expected.forEach((coordinate, i) => expect(vertices[i]).toBeCloseTo(coordinate, 0))
})

test('a PNG has the pixels and the resolution asked for, on white', async () => {
  const bytes = await printChart(CHART, 'png', PAGE)
  const png = PNG.sync.read(bytes)
  expect([png.width, png.height, dotsPerMetre(bytes)]).toEqual([1000, 600, 7874])
  expect([...png.data.subarray(-4)]).toEqual([255, 255, 255, 255])
  expectCurve(png)
})

test.skipIf(lacksPoppler())('a PDF is vector art with embedded text', async () => {
  const input = await printChart(CHART, 'pdf', PAGE)
  const poppler = (program: string, ...args: string[]): Buffer => execFileSync(program, args, { input })
  expect(String(poppler('pdfinfo', '-'))).toMatch('360 x 216 pts')
  expect(String(poppler('pdffonts', '-'))).toMatch(/Arimo.* yes yes yes/)
  expect(input.includes('/Subtype /Image')).toBe(false)
  for (const text of ['Heave at σ′ (µm)', 'Песок', 'Time (ms)'])
    expect(String(poppler('pdftotext', '-', '-'))).toContain(text)
  expectCurve(PNG.sync.read(poppler('pdftoppm', '-png', '-r', '200', '-')))
})

test('the shipped fonts alone have Greek, Cyrillic and the signs of units, and a missing letter is noticed', () => {
  const paper = new URL('../../src-main/export/print/paper.ts', import.meta.url)
  const script = `const { lettersWithoutFont } = await import(${JSON.stringify(paper)})
    const { GlobalFonts } = await import('@napi-rs/canvas')
    console.log(JSON.stringify([GlobalFonts.families.map(({ family }) => family).sort(), lettersWithoutFont('σΔµ′−×10⁻⁶ж\\u{13000}')]))`
  const env = { ...process.env, DISABLE_SYSTEM_FONTS_LOAD: '1', FONTCONFIG_FILE: '/dev/null' }
  const [families, missing] = JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', script], { env, encoding: 'utf8', stdio: 'pipe' }),
  )
  expect(families).toEqual(expect.arrayContaining(['Arimo', 'DejaVu Sans']))
  expect(missing).toEqual(process.platform === 'linux' ? ['\u{13000}'] : expect.not.arrayContaining([...'σΔµ−×⁻⁶ж']))
})

test('a name stays plain text in an SVG, and two of one name both show', async () => {
  const series = CHART.series.map((curve) => ({ ...curve, name: AWKWARD }))
  const svg = String(await printChart({ ...CHART, title: '\u0001</text>{a}\ud800', series }, 'svg', PAGE))
  const escaped = '=A&lt;b&gt;&amp;&quot;q&quot;,&#39;r&#39;/{c|d}\\ σ′ песок 砂'
  expect(textsOf(svg).filter((text) => text === escaped)).toHaveLength(2)
  expect(textsOf(svg)).toContain('&lt;/text&gt;{a}\ufffd')
  expect(svg).not.toContain('\u0001')
})

test('a logarithmic axis spans the decades of the positive values', async () => {
  const series = [{ name: '', x: [0.01, 0.02, 0.03], y: [0, 3e-9, 0.02] }]
  const svg = String(await printChart({ ...CHART, y: { label: 'Residual', unit: '', log: true }, series }, 'svg', PAGE))
  const decades = textsOf(svg).filter((text) => text.startsWith('10⁻'))
  expect([decades[0], decades.at(-1)]).toEqual(['10⁻⁹', '10⁻¹'])
})

test('a page that cannot hold the chart is refused', async () => {
  await expect(printChart(CHART, 'svg', { ...PAGE, fontSize: 48 })).rejects.toThrow('leaves no room')
  await expect(printChart(CHART, 'png', { ...PAGE, width: 1200, dpi: 2400 })).rejects.toThrow('lower its DPI')
})

test("a chart's CSV has every point in SI, and no formula", () => {
  const series = [
    { name: AWKWARD, x: [0, 1 / 3], y: [-1e-7, null] },
    { name: 'b', x: [0, 1 / 3], y: [1, 2] },
    CHART.series[1],
  ]
  const text = [...chartCsv({ ...CHART, y: { label: 'u', unit: 'm' }, series })].join('')
  expect(text[0]).toBe('\uFEFF')
  expect(Papa.parse(text.trimEnd(), { delimiter: ',' }).data).toEqual([
    [`'${AWKWARD}: Time (s)`, `'${AWKWARD}: u (m)`, 'b: u (m)', 'Lab: Time (s)', 'Lab: u (m)'],
    ['0', '-1e-7', '1', '0.045', '0.00003'],
    [String(1 / 3), '', '2', '', ''],
  ])
})
