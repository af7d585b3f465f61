import { Hono } from 'hono'
import { validator } from 'hono/validator'
import { z } from 'zod'
import { parseWith } from '../../src-solver/model/parse.ts'
import type { Backend } from '../backend.ts'
import { decodeLayoutFile } from '../formats/layout-file.ts'
import {
  emptyLayout,
  parseLayout,
  subjectSchema,
  withFigure,
  type Choices,
  type Layout,
  type Preview,
  type SubjectId,
} from '../shared/report/layout.ts'
import { sectionSchema, type Section } from '../shared/report/sections.ts'
import { NotFound } from './errors.ts'
import { bytesOf, parseFileName, parser } from './requests.ts'

const named = validator('query', parser(z.object({ name: z.string().trim().min(1).max(200) })))
const about = z.object({ subject: subjectSchema, layout: z.unknown() })
const addition = z.object({ subject: subjectSchema, section: sectionSchema })

export function parseReportRequest(input: unknown): { subject: SubjectId; layout: Layout } {
  const { subject, layout } = parseWith(about, input)
  return { subject, layout: parseLayout(layout) }
}
const composed = validator('json', parseReportRequest)

/** The libraries that draw are loaded on first use. */
export function reportRoutes({ store }: Backend) {
  const open = async (id: SubjectId) => (await import('../export/report/subject.ts')).openSubject(store, id)
  const unknown = (name: string): NotFound => new NotFound(`There is no layout "${name}" in this workspace.`)

  return (
    new Hono()
      // What is being composed for a subject, and the sections that it has while its layout names none.
      .post('/open', validator('json', parser(subjectSchema)), async (c) => {
        const id = c.req.valid('json')
        const subject = await open(id)
        const usual: Section[] = await (await import('../export/report/usual.ts')).usualSections(subject)
        const choices: Choices = await (await import('../export/report/choices.ts')).choicesOf(subject)
        return c.json({ layout: store.layouts.get(id) ?? emptyLayout(), usual, choices })
      })
      .put('/draft', composed, (c) => {
        const { subject, layout } = c.req.valid('json')
        store.layouts.save(subject, layout)
        return c.body(null, 204)
      })
      .post(
        '/draft/sections',
        validator('json', (input) => input as z.input<typeof addition>),
        async (c) => {
          const { subject: id, section } = parseWith(addition, c.req.valid('json'))
          const layout = await (
            await import('../export/report/report.ts')
          ).fillLayout(await open(id), store.layouts.get(id) ?? emptyLayout())
          store.layouts.save(id, parseLayout({ ...layout, sections: withFigure(layout.sections, section) }))
          return c.body(null, 204)
        },
      )
      .post('/preview', composed, async (c) => {
        const { subject, layout } = c.req.valid('json')
        const preview: Preview = await (
          await import('../export/report/preview.ts')
        ).previewOf(await open(subject), layout)
        return c.json(preview)
      })
      .get('/pages/:key', async (c) => {
        const picture = await (await import('../export/report/preview.ts')).pagePicture(c.req.param('key'))
        if (!picture) throw new NotFound('This page is of an earlier preview.')
        return c.body(new Uint8Array(picture), 200, {
          'Content-Type': 'image/png',
          'Cache-Control': 'private, max-age=600',
        })
      })
      .get('/layouts', (c) => c.json(store.layouts.names()))
      .get('/layout', named, (c) => {
        const layout = store.layouts.get(c.req.valid('query'))
        if (!layout) throw unknown(c.req.valid('query').name)
        return c.json(layout)
      })
      .put('/layout', named, validator('json', parseLayout), (c) => {
        store.layouts.save(c.req.valid('query'), c.req.valid('json'))
        return c.body(null, 204)
      })
      .delete('/layout', named, (c) => {
        if (!store.layouts.delete(c.req.valid('query'))) throw unknown(c.req.valid('query').name)
        return c.body(null, 204)
      })
      // The body is a layout file's bytes, undecoded.
      .post('/read', validator('query', parseFileName), async (c) =>
        c.json(decodeLayoutFile(await bytesOf(c), c.req.valid('query').name)),
      )
  )
}
