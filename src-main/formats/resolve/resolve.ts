/** Puts the data of a model's files into the model, so that a run needs those files no more. */
import { parseWith } from '../../../src-solver/model/parse.ts'
import { FORMAT_VERSION, modelSchema, type ModelFile } from '../../../src-solver/model/schema.ts'
import { refuse, refuseAny } from '../../../src-solver/values/problems.ts'
import { MAX_MODEL_BYTES, refuseTooLarge } from '../../shared/api/limits.ts'
import type { Overrides } from '../../shared/api/types.ts'
import { resolveCurves } from './curves.ts'
import { readFromFolder, type ModelFolder } from './folder.ts'
import type { Reading } from './reading.ts'
import { resolveShapes } from './shapes.ts'
import { fileEntries, overrideSources } from './stale.ts'

/** A request holds a little more than its model. */
const REQUEST_ROOM = 2 ** 16

function refuseUnread(path: string): never {
  const copy = 'open the copy that "periporo embed MODEL.json --out COPY.json" writes'
  refuse(
    'path',
    `the model does not hold the data of "${path}", which the app cannot reach; import the file again, or ${copy}`,
  )
}

/**
 * A model file's content with its overrides and its files' data. A record also gets its unit, which tells its kind.
 * Without a `folder`, as for an upload, the data must be there already.
 */
export function resolveFiles(content: unknown, folder?: ModelFolder, overrides: Overrides = {}): unknown {
  const written = overrideSources(content, overrides) as ModelFile
  if (fileEntries(written).length === 0 || written.format !== FORMAT_VERSION) return written
  const model = parseWith(modelSchema, written)
  const reading: Reading = {
    read(parent, path) {
      if (!folder) refuseUnread(path)
      const typedByUser = overrides[`${parent}.path`] === path
      return readFromFolder({ ...folder, allowOutside: folder.allowOutside || typedByUser }, path)
    },
    remark: (path, remark) => folder?.onRemark?.(`${path}: ${remark}`),
    problems: [],
  }
  const curves = resolveCurves(written, model, reading)
  const regions = resolveShapes(written, model, reading)
  refuseAny(reading.problems)

  const resolved = { ...written, ...(regions && { regions }), ...(written.curves && { curves }) }
  if (folder && JSON.stringify(resolved).length > MAX_MODEL_BYTES - REQUEST_ROOM)
    refuseTooLarge('With its files, the model')
  return resolved
}
