/** A run's mesh in a run file: its entry in the manifest, and its records. */
import type { Model } from '../../../src-solver/model/schema.ts'
import type { CutCells, Mesh } from '../../../src-solver/protocol.ts'
import { CUT_ARRAYS, cutFromBytes, type CutArray } from '../../shared/api/cut-arrays.ts'
import { fromBlob } from '../../store/blobs.ts'
import { findCutFault } from './cut-faults.ts'
import type { Manifest } from './manifest.ts'
import { record, type RecordReader } from './records.ts'

type MeshEntry = NonNullable<Manifest['mesh']>
type CutCounts = NonNullable<MeshEntry['cut']>

export const cellCount = (counts: number[]): number => counts.reduce((product, count) => product * count, 1)

export function describeMesh({ dimension, spacing, origin, counts, cut }: Mesh): MeshEntry {
  const sizes = cut && { cells: cut.points.length, faces: cut.across.length, corners: cut.corners.length / dimension }
  return { dimension, spacing, origin, counts, cut: sizes }
}

export function meshRecords({ cells, materials, cut }: Mesh): Buffer[] {
  return [cells, materials, ...(cut ? CUT_ARRAYS.map((name) => cut[name]) : [])].flatMap(record)
}

async function readCut(reader: RecordReader, { cells, faces, corners }: CutCounts, axes: number): Promise<CutCells> {
  const expected: Record<CutArray, [what: string, bytes: number]> = {
    points: ['the list of its cut cells', 4 * cells],
    centres: ["the list of its cut cells' centres", 8 * axes * cells],
    volumes: ["the list of its cut cells' volumes", 8 * cells],
    faceStarts: ["the index of its cut cells' faces", 4 * (cells + 1)],
    across: ["the list of its cut cells' neighbours", 4 * faces],
    cornerStarts: ["the index of its cut cells' corners", 4 * (faces + 1)],
    corners: ["the list of its cut cells' corners", 8 * axes * corners],
  }
  const blobs = new Map<CutArray, Buffer>()
  for (const name of CUT_ARRAYS) blobs.set(name, await reader.next(...expected[name]))
  return cutFromBytes((name) => fromBlob(blobs.get(name)!))
}

export async function readMesh(reader: RecordReader, entry: MeshEntry, points: number, model: Model): Promise<Mesh> {
  const { cut: cutCounts, ...layout } = entry
  const cells = new Int32Array(fromBlob(await reader.next('its points', 4 * points)))
  const materials = new Uint16Array(fromBlob(await reader.next('its materials', 2 * points)))
  const [cellLimit, materialLimit] = [cellCount(layout.counts), Object.keys(model.materials).length]
  if (cells.some((cell, i) => cell <= (cells[i - 1] ?? -1) || cell >= cellLimit || materials[i] >= materialLimit)) {
    reader.damaged('a point lies outside its lattice, or has no material')
  }
  const mesh = { ...layout, cells, materials }
  if (!cutCounts) return mesh
  const cut = await readCut(reader, cutCounts, layout.dimension)
  const fault = findCutFault(mesh, cut)
  return fault ? reader.damaged(fault) : { ...mesh, cut }
}
