/** A report as one HTML file, which needs no other and holds no script. `html` escapes all that it is given. */
import { html, raw } from 'hono/html'
import { plainText } from '../../shared/text/names.ts'
import {
  COLOURS,
  headingText,
  isHalf,
  numberColumns,
  TEXT_WIDTH,
  TONES,
  type Block,
  type Picture,
  type ReportDocument,
  type Table,
} from './document.ts'

type Html = ReturnType<typeof html>

const { text, muted, accent, rule, band } = COLOURS
const STYLE = `
  body { max-width: 880px; margin: 32px auto; padding: 0 20px; color: ${text}; background: #fff; overflow-wrap: break-word;
    font: 15px/1.45 Arimo, Arial, Helvetica, sans-serif }
  header { display: flex; align-items: start; justify-content: space-between; gap: 24px }
  header div { min-width: 0 }
  header img { max-width: 200px; max-height: 90px }
  header p, footer, .note { color: ${muted} }
  h1 { margin: 0; color: ${accent}; font-size: 30px; line-height: 1.2 }
  h2 { margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 1px solid ${accent}; color: ${accent}; font-size: 20px;
    break-after: avoid }
  dl { display: flex; flex-wrap: wrap; border: solid ${rule}; border-width: 1px 0 0 1px }
  dl div { flex: 1 1 auto; min-width: 0; padding: 5px 10px; border: solid ${rule}; border-width: 0 1px 1px 0 }
  dt { color: ${muted}; font-size: 11px }
  dd { margin: 0 }
  nav a { display: block; color: inherit; text-decoration: none }
  nav a:hover { text-decoration: underline }
  p, td, th { white-space: pre-line }
  .table { margin: 16px 0; overflow-x: auto }
  table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
  th, td { padding: 4px 7px; border-bottom: 1px solid ${rule}; text-align: start; vertical-align: top }
  thead th { background: ${band}; vertical-align: bottom }
  tbody th { width: 30%; color: ${muted}; font-weight: normal }
  tr, figure { break-inside: avoid }
  .number { text-align: right }
  caption, figcaption { padding: 4px 0; font-size: 13px; text-align: start }
  figure { margin: 16px 0; text-align: center }
  figure.half { display: inline-block; box-sizing: border-box; width: 49.6%; padding-right: 12px; vertical-align: top }
  figcaption { text-align: center }
  .note { margin-top: -8px; font-size: 12px }
  .item { display: list-item; margin: 4px 0 4px 24px }
  ${Object.entries(TONES)
    .map(
      ([tone, { bar, ground }]) =>
        `.${tone} { padding: 8px 12px; border-left: 4px solid ${bar}; background: ${ground} }`,
    )
    .join('\n  ')}
  hr { border: 0; break-after: page }
  pre { font-size: 12px; white-space: pre-wrap; overflow-wrap: anywhere }
  footer { margin-top: 32px; padding-top: 6px; border-top: 1px solid ${rule}; font-size: 12px }
  @media print { body { margin: 0 } }`

const lines = (words: string): string => words.split('\n').map(plainText).join('\n')

async function addressOf(picture: Picture): Promise<string> {
  const { type, bytes } = await picture.file()
  return `data:${type};base64,${bytes.toString('base64')}`
}

// The text of these elements keeps its line ends, so the templates must have none.
// prettier-ignore
function tableOf(table: Table): Html {
  const { caption, header, rows } = table
  const classes = numberColumns(table).map((isNumber) => (isNumber ? 'number' : ''))
  const cell = (words: string, i: number): Html =>
    header || i > 0 ? html`<td class="${classes[i]}">${lines(words)}</td>` : html`<th scope="row">${lines(words)}</th>`
  const head = header?.map((words, i) => html`<th scope="col" class="${classes[i]}">${lines(words)}</th>`)
  return html`<div class="table"><table>${caption && html`<caption>${plainText(caption)}</caption>`}
${head && html`<thead><tr>${head}</tr></thead>`}<tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>\n`)}</tbody></table></div>\n`
}

// prettier-ignore
async function blockOf(block: Block): Promise<Html> {
  switch (block.kind) {
    case 'heading':
      return html`<h2 id="part-${block.number}">${plainText(headingText(block))}</h2>\n`
    case 'paragraph':
      return html`<p class="${block.style}" dir="auto">${lines(block.text)}</p>\n`
    case 'table':
      return tableOf(block)
    case 'figure': {
      const [caption, { picture }] = [plainText(block.caption), block]
      const width = Math.round((100 * picture.width) / TEXT_WIDTH)
      const [kind, share] = isHalf(block) ? ['half', Math.min(100, 2 * width + 4)] : ['', width]
      return html`<figure class="${kind}"><img src="${await addressOf(picture)}" alt="${caption}" style="width: ${share}%" /><figcaption>${caption}</figcaption></figure>`
    }
    case 'listing':
      return html`<details><summary>${block.summary}</summary><pre>${block.text}</pre></details>\n`
    case 'break':
      return html`<hr />`
  }
}

export async function writeHtml(report: ReportDocument): Promise<string> {
  const { title, subtitle, titleBlock, logo, warnings, contents, footer } = report
  const blocks: Html[] = []
  for (const block of report.blocks) blocks.push(await blockOf(block))
  const headings = report.blocks.filter((block) => block.kind === 'heading')
  const links = headings.map(
    (heading) => html`<a href="#part-${heading.number}">${plainText(headingText(heading))}</a>`,
  )
  const page = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <title>${plainText(title)}</title>
        ${raw(`<style>${STYLE} @page { size: ${report.paper} }</style>`)}
      </head>
      <body>
        <header>
          <div>
            <h1 dir="auto">${plainText(title)}</h1>
            <p>${plainText(subtitle)}</p>
          </div>
          ${logo && html`<img src="${await addressOf(logo)}" alt="Logo" />`}
        </header>
        <dl>
          ${titleBlock.map(
            ({ label, value }) =>
              html`<div>
                <dt>${label}</dt>
                <dd dir="auto">${plainText(value)}</dd>
              </div>`,
          )}
        </dl>
        ${warnings.map((warning) => html`<p class="warning">${lines(warning)}</p>`)}
        ${contents && links.length > 0 && html`<nav aria-label="Contents">${links}</nav>`} ${blocks}
        <footer>${plainText(footer)}</footer>
      </body>
    </html>`
  return page.toString()
}
