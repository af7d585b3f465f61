/** The pieces of a report. `html` escapes whatever it is given but other pieces, so a user's text stays text. */
import { html } from 'hono/html'
import type { Chart } from '../../shared/charts/chart.ts'
import { pageSchema } from '../../shared/api/figure.ts'
import type { Row } from '../../shared/summaries/model-words.ts'
import { printChart } from '../print/chart.ts'

export type Html = ReturnType<typeof html>

const CHART_PAGE = pageSchema.parse({ width: 95, height: 68, fontSize: 8 })

export function facts(rows: Row[]): Html {
  return html`<table class="facts">
    ${rows.map(
      ({ label, value }) =>
        html`<tr>
          <th scope="row">${label}</th>
          <td>${value}</td>
        </tr>`,
    )}
  </table>`
}

export function table(header: string[], rows: string[][]): Html {
  return html`<table>
    <thead>
      <tr>
        ${header.map((cell) => html`<th scope="col">${cell}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (row) =>
          html`<tr>
            ${row.map((cell) => html`<td>${cell}</td>`)}
          </tr>`,
      )}
    </tbody>
  </table>`
}

export function picture(bytes: Buffer, type: 'svg+xml' | 'png', description: string, caption?: string): Html {
  return html`<figure>
    <img src="data:image/${type};base64,${bytes.toString('base64')}" alt="${description}" />
    ${caption && html`<figcaption>${caption}</figcaption>`}
  </figure>`
}

/** Two to a row. */
export async function charts(shown: { chart: Chart; caption?: string }[]): Promise<Html> {
  const pictures: Html[] = []
  for (const { chart, caption } of shown) {
    // A longer key needs a higher chart.
    const height = CHART_PAGE.height! + 2 * Math.max(0, chart.series.length - 4)
    pictures.push(picture(await printChart(chart, 'svg', { ...CHART_PAGE, height }), 'svg+xml', chart.y.label, caption))
  }
  return html`<div class="pairs">${pictures}</div>`
}
