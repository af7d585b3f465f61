/** Reads the drawings and meshes of a model's regions, and checks that each suits the model. */
import { findDataFault, type ImportedShape } from '../../../src-solver/model/imported-shape.ts'
import { dimensionOf, type Model, type ModelFile } from '../../../src-solver/model/schema.ts'
import type { Problem } from '../../../src-solver/values/problems.ts'
import type { Filling } from '../../shared/api/geometry.ts'
import { chooseGeometry, readGeometryFile } from '../geometry/read.ts'
import type { GeometryFile } from '../geometry/types.ts'
import { attempt, under, type Reading } from './reading.ts'
import { fitTogether, type Part } from './together.ts'

/** The keys of a shape that say how its file is read. */
export const SHAPE_SOURCE_KEYS = ['path', 'unit', 'layer', 'up', 'at', 'gap']

/** The paths count from the shape. */
function checkShapeUse(model: Model, shape: ImportedShape): Problem[] {
  const { path, loops, triangles, z } = shape
  const fault = findDataFault(shape)
  if (fault) return [{ path: '', message: fault }]
  if (dimensionOf(model) === 2 && triangles) {
    return [
      { path: '', message: `"${path}" is a solid, and plane strain needs an outline; import a section, or use "3d"` },
    ]
  }
  if (dimensionOf(model) === 3 && loops && !(z && z[0] < z[1])) {
    return [
      { path: 'z', message: `"${path}" is a plane outline, which 3D extrudes; give "z": [from, to], the lower first` },
    ]
  }
  if (z && (triangles || dimensionOf(model) === 2)) {
    return [{ path: 'z', message: `${triangles ? 'a solid is not extruded' : 'plane strain has no z'}; remove it` }]
  }
  return []
}

/** The regions as written, each file's with its loops or triangles. */
export function resolveShapes(written: ModelFile, model: Model, reading: Reading): ModelFile['regions'] {
  const files = new Map<string, GeometryFile>()
  function fill(parent: string, shape: ImportedShape): Filling {
    const { path } = shape
    if (!files.has(path)) files.set(path, readGeometryFile(reading.read(parent, path), path))
    return chooseGeometry(files.get(path)!, shape)
  }
  const parts = model.regions.flatMap(({ file: shape }, region): Part[] => {
    if (!shape) return []
    const [parent, isFixed] = [`regions.${region}.file`, !!(shape.loops ?? shape.triangles)]
    const data = isFixed ? {} : attempt(reading, parent, () => fill(parent, shape))
    const problems = data ? checkShapeUse(model, { ...shape, ...data }) : []
    reading.problems.push(...under(parent, problems))
    return data && problems.length === 0 ? [{ ...shape, ...data, region, isFixed }] : []
  })
  const read = new Map(fitTogether(parts, files, model, reading).map((part) => [part.region, part]))
  return written.regions?.map((region, i) => {
    if (!read.has(i)) return region
    const { loops, triangles, remarks } = read.get(i)!
    const file = { ...region.file!, ...(loops ? { loops } : { triangles }), remarks }
    if (!remarks?.length) delete file.remarks
    return { ...region, file }
  })
}
