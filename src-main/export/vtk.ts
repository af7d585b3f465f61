/** A run's frames as a series for ParaView. */
import { makeZip } from 'client-zip'
import { componentNames, FIELDS } from '../../src-solver/model/fields.ts'
import { isContinuous } from '../shared/sampling/reading.ts'
import { csvLine } from '../formats/csv.ts'
import { encodeGeometry, pvd, vtu, type NamedArray } from '../formats/vtu.ts'
import type { RunReader } from '../store/readers/reader.ts'
import { streamOf, type OutputFile } from '../system/files.ts'
import { vtkCells } from './vtk-cells.ts'

export const SERIES_FILE = 'fields.pvd'
export const FRAME_FILE = /fields_\d+\.vtu/g

/** VTK's symmetric tensor goes xx, yy, zz, xy, yz, xz, as a stored one does, so a plane run's only needs zeros added. */
const COMPONENTS = { scalar: 1, vector: 3, tensor: 6 }
const ACTIVE = { Scalars: 'pore_pressure', Vectors: 'displacement', Tensors: 'effective_stress' }

/** A field's array for VTK, with all of `source` or only its `rows`. */
function fieldArray(name: string, dimension: number, source: Float32Array, rows?: Int32Array): NamedArray {
  const [width, components] = [componentNames(FIELDS[name].rank, dimension).length, COMPONENTS[FIELDS[name].rank]]
  const count = rows?.length ?? source.length / width
  const values = new Float32Array(count * components)
  for (let row = 0; row < count; row++) {
    for (let c = 0; c < width; c++) values[row * components + c] = source[(rows ? rows[row] : row) * width + c]
  }
  return { name, values, components }
}

/** The list of the series comes last, so that it never names a file that is not there. */
export function vtkFiles(reader: RunReader): OutputFile[] {
  const { run, mesh, fields } = reader
  const { dimension } = mesh
  const active = Object.fromEntries(Object.entries(ACTIVE).filter(([, name]) => fields.includes(name)))
  const gridAt = reader.perLattice(async (lattice) => {
    const { owners, weights, ...grid } = vtkCells(lattice)
    return { cells: owners, weights, geometry: await encodeGeometry(grid) }
  })

  async function* frameFile(frame: number): AsyncGenerator<string> {
    const { cells, weights, geometry } = await gridAt(frame)
    function* atCorners(): Generator<NamedArray> {
      for (const name of fields)
        yield fieldArray(name, dimension, reader.sample(frame, name, weights(isContinuous(name))))
    }
    function* inCells(): Generator<NamedArray> {
      for (const name of fields) yield fieldArray(name, dimension, reader.field(frame, name), cells)
      yield { name: 'material', values: cells.map((point) => mesh.materials[point]), components: 1 }
      if (mesh.cut) yield { name: 'point', values: cells, components: 1 }
    }
    yield* vtu(reader.timeOf(frame), geometry, { PointData: atCorners(), CellData: inCells() }, active)
  }

  const frames = run.frames.map(({ index, time }) => ({
    time,
    name: `fields_${String(index).padStart(4, '0')}.vtu`,
    content: () => frameFile(index),
  }))
  const materials = [['material', 'name'], ...Object.keys(run.model.materials).map((name, i) => [String(i), name])]
  return [
    ...frames,
    { name: 'materials.csv', content: () => materials.map(csvLine) },
    { name: SERIES_FILE, content: () => [pvd(frames)] },
  ]
}

/** The files in one zip, which stores them as they are, since their arrays are compressed already. */
export function zipped(files: OutputFile[]): AsyncIterable<Uint8Array> {
  function* entries(): Generator<{ name: string; input: ReadableStream<Uint8Array> }> {
    for (const file of files) yield { name: file.name, input: streamOf(file) }
  }
  // Cancelling makes client-zip throw. It holds nothing but memory, so a dropped download just stops reading.
  return makeZip(entries()).values({ preventCancel: true })
}
