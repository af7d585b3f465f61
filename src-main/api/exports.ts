import { randomUUID } from 'node:crypto'
import { Hono, type Context } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { validator } from 'hono/validator'
import { z } from 'zod'
import { parseWith } from '../../src-solver/model/parse.ts'
import { refuse } from '../../src-solver/values/problems.ts'
import type { Backend } from '../backend.ts'
import { reasonOf } from '../system/errors.ts'
import { fileStem, replaceFile, streamOf, type OutputFile } from '../system/files.ts'
import { prepareExport } from '../export/prepare.ts'
import { exportSchema, pageSchema, type ExportRequest } from '../shared/api/figure.ts'
import { layoutText, REPORT_FORMATS } from '../shared/report/layout.ts'
import { withDpi } from '../formats/png.ts'
import { packRun } from '../runs/packed/pack.ts'
import { NotFound } from './errors.ts'
import { parseReportRequest } from './reports.ts'
import { parser } from './requests.ts'
import { findRun } from './runs.ts'
import type { SaveResult } from '../shared/api/types.ts'

const MAX_EXPORT_BYTES = 512 * 2 ** 20
/** How long a link waits to be followed. */
const LINK_MS = 60_000

const TYPES = {
  svg: 'image/svg+xml',
  pdf: 'application/pdf',
  png: 'image/png',
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  zip: 'application/zip',
  gif: 'image/gif',
  webm: 'video/webm',
  mp4: 'video/mp4',
  periporo: 'application/octet-stream',
}

const upload = z.object({
  name: z.string(),
  format: z.enum(['png', 'gif', 'webm', 'mp4', 'csv']),
  dpi: z.string().transform(Number).pipe(pageSchema.shape.dpi.unwrap()).optional(),
})
type Upload = z.input<typeof upload>

const endingOf = ({ name }: OutputFile): keyof typeof TYPES => name.split('.').at(-1) as keyof typeof TYPES

function send(c: Context, file: OutputFile): Response {
  // RFC 8187 allows fewer characters than a URI does.
  const name = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
  const disposition = `attachment; filename*=UTF-8''${name}`
  return c.body(streamOf(file), 200, { 'Content-Type': TYPES[endingOf(file)], 'Content-Disposition': disposition })
}

/** The client may leave the defaults out, so the body keeps the type of the schema's input. */
const body = validator('json', (input) => input as ExportRequest)
const query = validator('query', (input) => input as Upload)

const report = validator('json', parseReportRequest)
/** `json` is the report's layout. */
const reportFormat = validator('query', parser(z.object({ format: z.enum([...REPORT_FORMATS, 'json']) })))

export function exportRoutes({ shell, store }: Backend) {
  const links = new Map<string, OutputFile>()
  const prepare = (request: ExportRequest): Promise<OutputFile> =>
    prepareExport(store, parseWith(exportSchema, request), (id) => findRun(store, id))

  async function save(file: OutputFile): Promise<SaveResult> {
    if (!shell.chooseSavePath) {
      const link = randomUUID()
      links.set(link, file)
      setTimeout(() => links.delete(link), LINK_MS).unref()
      return { download: `/api/exports/links/${link}` }
    }
    const ending = endingOf(file)
    const choice = { title: 'Export', kind: `${ending.toUpperCase()} file`, extensions: [ending] }
    const path = await shell.chooseSavePath(choice, file.name)
    if (path === undefined) return null
    await replaceFile(path, file.content()).catch((error) => refuse('', `Cannot write to ${path}: ${reasonOf(error)}`))
    return { saved: path }
  }

  const tooLarge = (): never => refuse('', `The export is larger than ${MAX_EXPORT_BYTES / 2 ** 20} MiB.`)
  return (
    new Hono()
      .use(bodyLimit({ maxSize: MAX_EXPORT_BYTES, onError: tooLarge }))
      .post('/save', body, async (c) => c.json(await save(await prepare(c.req.valid('json')))))
      .post('/report/save', reportFormat, report, async (c) => {
        const [{ format }, { subject: id, layout }] = [c.req.valid('query'), c.req.valid('json')]
        if (format === 'json')
          return c.json(await save({ name: 'Report layout.json', content: () => [layoutText(layout)] }))
        const { fillLayout, openSubject, printReport } = await import('../export/report/report.ts')
        const subject = await openSubject(store, id)
        const { title, content } = await printReport(subject, await fillLayout(subject, layout), format)
        return c.json(await save({ name: `${fileStem(title)}.${format}`, content: () => [content] }))
      })
      // A whole run as one file.
      .post('/runs/:id/save', async (c) => c.json(await save(packRun(store, findRun(store, c.req.param('id'))))))
      // Saves what the page has made itself, such as an animation. The body is the file's bytes.
      .post('/upload', query, async (c) => {
        const { name, format, dpi } = parseWith(upload, c.req.valid('query'))
        const sent = Buffer.from(await c.req.arrayBuffer())
        const bytes = format === 'png' && dpi ? withDpi(sent, dpi) : sent
        return c.json(await save({ name: `${fileStem(name)}.${format}`, content: () => [bytes] }))
      })
      // The file itself, as for a preview.
      .post('/content', body, async (c) => send(c, await prepare(c.req.valid('json'))))
      .get('/links/:link', (c) => {
        const file = links.get(c.req.param('link'))
        if (!file) throw new NotFound('This link has run out; export again.')
        return send(c, file)
      })
  )
}
