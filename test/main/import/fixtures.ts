/** Small files of each format, and measures of what is read from them. */
import { importedShape, type ImportedShape } from '../../../src-solver/model/imported-shape.ts'

export const G = 9.80665
export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)

export const AT2 = `PEER NGA STRONG MOTION DATABASE RECORD
Test, 1/1/2000, Station 1, 90
ACCELERATION TIME SERIES IN UNITS OF G
NPTS=      4, DT=   .0050 SEC,
   .1000000E+00  -.2000000E+00   .3000000E-01
  -.4000000E-02
`

/** An entity from its type and its groups, as in "10 0 20 1". */
export function entity(type: string, layer: string, groups: string = ''): string {
  return ['0', type, '8', layer, ...groups.split(' ').filter(Boolean)].join('\n')
}

export function dxf(entities: string[], units?: number): string {
  const header = units === undefined ? '' : `0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n${units}\n0\nENDSEC\n`
  return `${header}0\nSECTION\n2\nENTITIES\n${entities.join('\n')}\n0\nENDSEC\n0\nEOF\n`
}

export const line = (layer: string, [a, b, c, d]: number[]): string =>
  entity('LINE', layer, `10 ${a} 20 ${b} 11 ${c} 21 ${d}`)

export const rectangle = (layer: string, [a, b, c, d]: number[]): string =>
  entity('LWPOLYLINE', layer, `90 4 70 1 10 ${a} 20 ${b} 10 ${c} 20 ${b} 10 ${c} 20 ${d} 10 ${a} 20 ${d}`)

/** A box's twelve triangles, facing outward. */
export function boxTriangles(min: number[], max: number[]): number[] {
  const corner = (bits: string): number[] =>
    [0, 1, 2].map((axis) => ((Number(bits) >> axis) & 1 ? max[axis] : min[axis]))
  return ['0231', '4576', '0154', '2673', '0462', '1375'].flatMap((face) =>
    [0, 1, 2, 0, 2, 3].flatMap((i) => corner(face[i])),
  )
}

export function textStl(triangles: number[], name: string = 'part'): string {
  const vertex = (at: number): string => `  vertex ${triangles.slice(at, at + 3).join(' ')}\n`
  const facets = Array.from({ length: triangles.length / 9 }, (_, t) => {
    return `facet normal 0 0 0\n outer loop\n${[0, 3, 6].map((at) => vertex(9 * t + at)).join('')} endloop\nendfacet\n`
  })
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`
}

export function binaryStl(triangles: number[], title: string = ''): Buffer {
  const bytes = Buffer.alloc(84 + (50 * triangles.length) / 9)
  bytes.write(title)
  bytes.writeUInt32LE(triangles.length / 9, 80)
  triangles.forEach((value, i) => bytes.writeFloatLE(value, 96 + 50 * Math.floor(i / 9) + 4 * (i % 9)))
  return bytes
}

/** A 2 × 1 rectangle: a square of clay, and two triangles of sand that a nameless group lists again. */
export const MESH_2 = `$MeshFormat\n2.2 0 8\n$EndMeshFormat
$PhysicalNames\n3\n1 1 "base"\n2 1 "soft clay"\n2 2 "sand"\n$EndPhysicalNames
$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n15 2 0 0\n16 2 1 0\n$EndNodes
$Elements\n5\n1 1 2 1 1 1 2\n2 3 2 1 1 1 2 3 4\n3 2 2 2 2 2 15 16\n4 2 2 2 2 2 3 16\n5 2 2 7 2 2 3 16\n$EndElements\n`

/** A unit cube of rock; on it a pyramid (1/3) and beside it a prism (1/2) of fill, with a tetrahedron (1/6) at its end. */
export const MESH_4 = `$MeshFormat\n4.1 0 8\n$EndMeshFormat
$PhysicalNames\n2\n3 1 "rock"\n3 2 "fill"\n$EndPhysicalNames
$Entities\n1 0 0 2\n1 0 0 0 0\n1 0 0 0 1 1 1 1 1 0\n2 0 0 0 2 1 2 1 2 2 -3 4\n$EndEntities
$Nodes\n2 12 1 12\n3 1 0 11\n1 2 3 4 5 6 7 8 9 10 11
0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 0 1\n1 0 1\n1 1 1\n0 1 1\n0.5 0.5 2\n2 0 0\n2 0 1
1 1 1 1\n12\n1 0 -1 0.25\n$EndNodes
$Elements\n4 4 1 4\n3 1 5 1\n1 1 2 3 4 5 6 7 8\n3 2 7 1\n2 5 6 7 8 9\n3 2 6 1\n3 2 10 3 6 11 7\n3 2 4 1\n4 2 3 10 12\n$EndElements\n`

/** The area or volume that the lattice would fill: the midpoint rule over lines along x. */
export function measure(
  file: Omit<ImportedShape, 'path'>,
  lines: number = file.loops && !file.z ? 20_000 : 150,
): number {
  const { bounds, crossings } = importedShape({ path: 'test', ...file })
  const [, dy, dz] = bounds.max.map((high, axis) => (high - bounds.min[axis]) / lines)
  let sum = 0
  for (let j = 0.5; j < lines; j++) {
    for (let k = 0.5; k < (dz ? lines : 1); k++) {
      const point = dz ? [0, bounds.min[1] + j * dy, bounds.min[2] + k * dz] : [0, bounds.min[1] + j * dy]
      crossings(point, 0).forEach(({ at }, i) => (sum += i % 2 ? at : -at))
    }
  }
  return sum * dy * (dz ?? 1)
}
