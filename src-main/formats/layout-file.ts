/** A report's layout as a file. */
import { formatProblem, ModelError } from '../../src-solver/values/problems.ts'
import { parseLayout, type Layout } from '../shared/report/layout.ts'
import { decodeModelFile, readModelFile } from './model-file.ts'

/** Each fault names the file, and its place in that. */
function parseIn(name: string, content: unknown): Layout {
  try {
    return parseLayout(content)
  } catch (error) {
    if (!(error instanceof ModelError)) throw error
    throw new ModelError(error.problems.map((problem) => ({ path: '', message: `${name}: ${formatProblem(problem)}` })))
  }
}

export const decodeLayoutFile = (bytes: Uint8Array, name: string): Layout => parseIn(name, decodeModelFile(bytes, name))
export const readLayoutFile = (path: string): Layout => parseIn(path, readModelFile(path))
