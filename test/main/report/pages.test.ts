import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { paragraph, TEXT_WIDTH, type ReportDocument } from '../../../src-main/export/report/document.ts'
import { writeHtml } from '../../../src-main/export/report/html.ts'
import { text } from '../../../src-main/export/report/marks.ts'
import { paginate, writePdf } from '../../../src-main/export/report/pages/pages.ts'
import { chartPicture, drawingPicture } from '../../../src-main/export/report/pictures.ts'
import { fontOf, textWidth } from '../../../src-main/export/print/paper.ts'
import { lacksPoppler } from '../readers.ts'

const ODD = '<script>"&"</script> σ′ песок'

function reportOf(blocks: object[], more = {}): ReportDocument {
  const front = {
    title: 'Quay wall',
    subtitle: '',
    titleBlock: [{ label: 'Date', value: 'Today' }],
    author: '',
    warnings: [],
  }
  const running = { header: ['Harbour', 'Job 7'], footer: 'Today' }
  return {
    paper: 'A4',
    contents: true,
    ...front,
    ...running,
    ...more,
    blocks: blocks.map((block, section) => ({ ...block, section })),
  }
}

/** Each page's texts, with their heights on it. */
function textsOf(report: ReportDocument) {
  const within = (marks, top) =>
    marks.flatMap((mark) => (mark.kind === 'group' ? within(mark.marks, top + mark.y) : { ...mark, y: top + mark.y }))
  return paginate(report).map(({ marks }) =>
    within(marks, 0).filter(({ kind }) => kind === 'text' || kind === 'picture'),
  )
}

const filler = (lines: number) => paragraph(Array(lines).fill('line').join('\n'))
const table = (rows: number) => ({
  kind: 'table',
  caption: 'Table 1. Levels',
  header: ['Name', 'Level'],
  rows: Array.from({ length: rows }, (_, i) => [`row ${i}`, String(i)]),
})
const figure = {
  kind: 'figure',
  caption: 'Figure 1. Plan',
  picture: drawingPicture([text('inside', 10, 20, 8)], { top: 0, bottom: 120 }, TEXT_WIDTH),
}

test('wherever a page ends, a heading keeps what follows it, a figure its caption, and the contents their numbers', () => {
  const ends = new Set()
  for (let lines = 28; lines < 50; lines++) {
    const pages = textsOf(reportOf([filler(lines), { kind: 'heading', number: '1', text: 'Results' }, figure]))
    const pageOf = (isIt) => pages.findLastIndex((marks) => marks.some(isIt))
    const heading = pageOf((mark) => mark.bold && mark.text.endsWith('Results'))
    expect([pageOf(({ kind }) => kind === 'picture'), pageOf((mark) => mark.text === figure.caption)]).toEqual([
      heading,
      heading,
    ])
    const entry = pages[0].findIndex((mark) => mark.text?.endsWith('Results'))
    expect(pages[0][entry + 1].text).toBe(String(heading + 1))
    // The margin is 22 mm, on paper of 297 mm.
    const caption = pages[heading].find((mark) => mark.text === figure.caption)
    expect(caption.y).toBeLessThan((275 * 72) / 25.4)
    ends.add(heading)
  }
  expect([...ends]).toEqual([0, 1])
})

test('a long table has each row once, and its heading on every page', () => {
  const pages = textsOf(reportOf([table(130)])).map((marks) => marks.map((mark) => mark.text))
  expect(pages.length).toBeGreaterThan(2)
  expect(pages.flat().filter((words) => words.startsWith('row'))).toEqual(table(130).rows.map(([name]) => name))
  pages.forEach((words, i) => {
    expect(words).toEqual(
      expect.arrayContaining([
        i ? 'Table 1, continued' : 'Table 1. Levels',
        'Level',
        `Page ${i + 1} of ${pages.length}`,
      ]),
    )
  })
})

test('no text is lost or leaves the page, however long its words and cells are', () => {
  const word = 'w'.repeat(400)
  const cells = Array.from({ length: 14 }, (_, i) => (i === 3 ? 'tall '.repeat(150) : 'displacement'))
  const marks = textsOf(
    reportOf([paragraph(word), { kind: 'table', header: cells.with(3, 'x'), rows: [cells] }]),
  ).flat()
  expect(
    marks
      .filter((mark) => /^w+$/.test(mark.text))
      .map((mark) => mark.text)
      .join(''),
  ).toBe(word)
  expect(marks.flatMap((mark) => mark.text.match(/tall/g) ?? [])).toHaveLength(150)
  for (const { x, y, text: words, size, bold, align } of marks) {
    expect(x + (align === 'right' ? 0 : textWidth(words, fontOf(size, bold)))).toBeLessThan(TEXT_WIDTH + 0.01)
    expect(y).toBeLessThan(810)
  }
})

test.skipIf(lacksPoppler())(
  'a PDF has its paper’s size, and text that can be read back, in its charts too',
  async () => {
    const chart = {
      x: { label: 'Time', unit: 's' },
      y: { label: 'Heave', unit: 'm' },
      series: [{ name: '', x: [0, 1], y: [0, 2] }],
    }
    const charted = { ...figure, picture: await chartPicture(chart, TEXT_WIDTH, 150) }
    const input = writePdf(reportOf([paragraph(ODD), figure, charted, table(60)], { paper: 'Letter', title: ODD }))
    const poppler = (program: string, ...args: string[]): string => String(execFileSync(program, args, { input }))
    expect(poppler('pdfinfo', '-')).toMatch('612 x 792 pts')
    const fonts = poppler('pdffonts', '-').trim().split('\n').slice(2)
    expect(fonts.join()).toMatch(/Arimo-Bold/)
    for (const font of fonts) expect(font).toMatch(/yes yes yes/)
    expect(input.includes('/Subtype /Image')).toBe(false)
    const read = poppler('pdftotext', '-', '-')
    for (const words of [ODD, 'inside', 'Heave (m)', 'row 59', 'Harbour', 'Job 7', 'Page 2 of'])
      expect(read).toContain(words)
  },
)

test('in HTML a user’s text stays text, wherever it stands', async () => {
  const picture = drawingPicture([text(ODD, 0, 9, 8)], { top: 0, bottom: 20 }, TEXT_WIDTH)
  const blocks = [
    { kind: 'heading', number: '1', text: ODD },
    paragraph(ODD),
    { kind: 'table', caption: ODD, header: [ODD], rows: [[ODD]] },
    { kind: 'figure', caption: ODD, picture },
    { kind: 'listing', summary: '', text: ODD, abridged: '' },
  ]
  const page = await writeHtml(
    reportOf(blocks, { title: ODD, footer: ODD, warnings: [ODD], titleBlock: [{ label: '', value: ODD }] }),
  )
  expect(page.split('&lt;script&gt;&quot;&amp;&quot;&lt;/script&gt; σ′ песок')).toHaveLength(15)
  const drawing = Buffer.from(/base64,([^"]*)/.exec(page)![1], 'base64').toString()
  for (const file of [page, drawing]) expect(file).not.toContain('<script')
  expect(drawing).toContain('&lt;script&gt;')
})
