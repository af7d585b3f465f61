import { basename } from 'node:path'
import { Hono } from 'hono'
import { HTTPException } from 'hono/http-exception'
import { validator } from 'hono/validator'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import type { Backend } from '../backend.ts'
import { decodeModelFile, readModelFile } from '../formats/model-file.ts'
import { folderOf, type ModelFolder } from '../formats/resolve/folder.ts'
import { resolveFiles } from '../formats/resolve/resolve.ts'
import { checkModel } from '../runs/check.ts'
import { parseCheckRequest, parseFileName } from './requests.ts'
import type { CheckResult, OpenedModel } from './types.ts'

function opened(fileName: string, read: unknown, folder?: ModelFolder): OpenedModel {
  const content = resolveFiles(read, folder)
  parseModel(content)
  return { fileName, model: content as ModelFile }
}

export function modelRoutes({ shell }: Backend) {
  return (
    new Hono()
      .post('/check', validator('json', parseCheckRequest), async (c) => {
        const { model, size } = await checkModel(shell, c.req.valid('json'))
        return c.json({ model, size } satisfies CheckResult)
      })
      // Answers null when the user closes the dialog.
      .post('/open', async (c) => {
        if (!shell.chooseFile) throw new HTTPException(501, { message: 'This shell has no dialogs; upload the file.' })
        const path = await shell.chooseFile({ title: 'Open a model', kind: 'PeriPoro model', extensions: ['json'] })
        return c.json(path === undefined ? null : opened(basename(path), readModelFile(path), folderOf(path)))
      })
      // The body is the file's bytes, undecoded.
      .post('/read', validator('query', parseFileName), async (c) => {
        const { name } = c.req.valid('query')
        return c.json(opened(name, decodeModelFile(new Uint8Array(await c.req.arrayBuffer()), name)))
      })
  )
}
