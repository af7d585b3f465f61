/** Other programs that read what the product exports. */
import { execFileSync, spawnSync } from 'node:child_process'
import { join } from 'node:path'

const PYTHON = '/usr/bin/python3'

/** Outside CI a missing program skips its tests. In CI they run, and fail. */
function lacks(packages: string, program: string, args: string[]): boolean {
  if (process.env.CI || spawnSync(program, args).status === 0) return false
  process.stderr.write(`Skipping the tests that read exports with other programs; they need Debian's ${packages}.\n`)
  return true
}

export const lacksVtk = (): boolean =>
  lacks('python3-vtk9 and python3-meshio', PYTHON, ['-c', 'import vtkmodules.vtkIOXML, meshio'])
export const lacksPoppler = (): boolean => lacks('poppler-utils', 'pdftotext', ['-v'])

/** Each array has a row for each point or cell. */
export interface Grid {
  points: number[][]
  cells: number[][]
  /** The names of all the kinds of cell, in the order of the alphabet. */
  cellType: string
  pointData: Record<string, number[][]>
  cellData: Record<string, number[][]>
}

export interface Frame {
  /** From the .pvd, and from the .vtu itself. */
  time: number
  ownTime: number
  vtk: Grid
  meshio: Grid
  /** What VTK's filters make of the frame with their default arrays. `size` is its area or volume, `sizes` its cells'. */
  size: number
  sizes: number[]
  warped: number[][]
  contour: number[][]
}

/** `path` is a folder with fields.pvd, or a zip of one. The contour is that of the active scalar at `level`. */
export function readSeries(path: string, level: number = 0): Frame[] {
  const args = [join(import.meta.dirname, 'read_series.py'), path, String(level)]
  return JSON.parse(execFileSync(PYTHON, args, { encoding: 'utf8', maxBuffer: 2 ** 29 }))
}
