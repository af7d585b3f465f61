/** VTK's XML unstructured grid, with each array compressed and in base64, so that the file stays well-formed XML. */
import { promisify } from 'node:util'
import { constants, deflate } from 'node:zlib'
import { range } from 'd3-array'

const BLOCK_BYTES = 2 ** 20
export const CELL_TYPES = { polygon: 7, quadrilateral: 9, tetrahedron: 10, hexahedron: 12 }

type Values = Float32Array | Float64Array | Int32Array | Uint8Array

export interface NamedArray {
  /** Letters, digits and underscores. */
  name: string
  values: Values
  components: number
}

export interface Grid {
  /** x, y, z of each corner, in metres. */
  places: Float64Array
  /** The corners of each cell in turn, where each cell's end, and which of `CELL_TYPES` it is. */
  connectivity: Int32Array
  offsets: Int32Array
  types: Uint8Array
}

export interface Geometry {
  points: number
  cells: number
  xml: string
}

function typeOf(values: Values): string {
  return values instanceof Uint8Array ? 'UInt8' : values[Symbol.toStringTag].replace('Array', '')
}

/** The header gives the number of blocks, their size, that of a shorter last one, and then each compressed size. */
async function dataArray({ name, values, components }: NamedArray): Promise<string> {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
  // Higher levels take three times as long, and gain little on floating-point data.
  const compress = (start: number): Promise<Buffer> =>
    promisify(deflate)(bytes.subarray(start, start + BLOCK_BYTES), {
      level: constants.Z_BEST_SPEED,
      chunkSize: 2 ** 18,
    })
  const blocks = await Promise.all(range(0, bytes.length, BLOCK_BYTES).map(compress))
  const sizes = [blocks.length, BLOCK_BYTES, bytes.length % BLOCK_BYTES, ...blocks.map(({ length }) => length)]
  const header = Buffer.from(BigUint64Array.from(sizes, BigInt).buffer)
  const width = components > 1 ? ` NumberOfComponents="${components}"` : ''
  const data = header.toString('base64') + Buffer.concat(blocks).toString('base64')
  return `<DataArray type="${typeOf(values)}" Name="${name}"${width} format="binary">${data}</DataArray>\n`
}

/** Frames with the same cells share this text. */
export async function encodeGeometry({ places, connectivity, offsets, types }: Grid): Promise<Geometry> {
  const points = await dataArray({ name: 'Points', values: places, components: 3 })
  const topology = await Promise.all(
    Object.entries({ connectivity, offsets, types }).map(([name, values]) =>
      dataArray({ name, values, components: 1 }),
    ),
  )
  const xml = `<Points>\n${points}</Points>\n<Cells>\n${topology.join('')}</Cells>\n`
  return { points: places.length / 3, cells: types.length, xml }
}

/** The file's text, an array at a time. `active` gives the default arrays by attribute: `{ Vectors: 'displacement' }`. */
export async function* vtu(
  time: number,
  geometry: Geometry,
  data: Record<'PointData' | 'CellData', Iterable<NamedArray>>,
  active: Record<string, string>,
): AsyncGenerator<string> {
  yield `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">
<UnstructuredGrid>
<FieldData><DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray></FieldData>
<Piece NumberOfPoints="${geometry.points}" NumberOfCells="${geometry.cells}">\n`
  yield geometry.xml
  const attributes = Object.entries(active).map(([attribute, name]) => ` ${attribute}="${name}"`)
  for (const [tag, arrays] of Object.entries(data)) {
    yield `<${tag}${attributes.join('')}>\n`
    for (const array of arrays) yield await dataArray(array)
    yield `</${tag}>\n`
  }
  yield '</Piece>\n</UnstructuredGrid>\n</VTKFile>\n'
}

/** ParaView's list of a series' files. A time has the fewest digits that read back as the same double. */
export function pvd(files: { time: number; name: string }[]): string {
  const sets = files.map(({ time, name }) => `<DataSet timestep="${time}" part="0" file="${name}"/>\n`)
  return `<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">
<Collection>
${sets.join('')}</Collection>
</VTKFile>\n`
}
