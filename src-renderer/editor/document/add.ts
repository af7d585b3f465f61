/** Edits that add an item, with values to start from. Each changes its draft in place, and names the new item. */
import { dimensionOf, type Boundary, type Box, type Condition, type Curve } from '../../../src-solver/model/schema.ts'
import { SOIL_COLOURS } from '../../../src-main/shared/sketch/colours.ts'
import { ELASTIC_SOIL } from '../library/soils.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import {
  sameJson,
  type Draft,
  type DraftCondition,
  type DraftCurve,
  type DraftMaterial,
  type DraftRegion,
  type Item,
} from '../draft/draft.ts'
import { refersTo, referenceTo } from '../draft/items.ts'
import { FACE_NAMES, freeName, labelOf, namesIn, shapeKindOf, shapeName, type ShapeKind } from '../draft/names.ts'

export type Shape = Omit<DraftRegion, 'material'>

export function addMaterial(
  draft: Draft,
  wanted: string = 'soil',
  soil: DraftMaterial = ELASTIC_SOIL,
): ['materials', string] {
  const name = freeName(wanted, namesIn(draft, 'materials'))
  const taken = Object.values(draft.materials).map(({ colour }, i) => colour ?? SOIL_COLOURS[i])
  const colour = SOIL_COLOURS.find((candidate) => !taken.includes(candidate))
  draft.materials[name] = { ...structuredClone(soil), colour }
  return ['materials', name]
}

/** A region of soil takes the newest material, and the first one brings a material with it. */
export function addRegion(draft: Draft, shape: Shape, isVoid: boolean = false): Item {
  const material = isVoid ? null : (namesIn(draft, 'materials').at(-1) ?? addMaterial(draft)[1])
  const kind = shapeName(shapeKindOf({ ...shape, material }), dimensionOf(draft)).toLowerCase()
  const name = freeName(shape.name ?? (isVoid ? 'void' : kind), namesIn(draft, 'regions'))
  return ['regions', draft.regions.push(Object.assign({ name }, shape, { name, material })) - 1]
}

/** A region brings its material with it, if the model has none of that name. */
export function addImported(draft: Draft, regions: DraftRegion[]): Item | undefined {
  for (const { material, ...shape } of regions) {
    if (material && !namesIn(draft, 'materials').includes(material)) addMaterial(draft, material)
    addRegion(draft, shape)
    draft.regions.at(-1)!.material = material
  }
  return regions.length > 0 ? ['regions', draft.regions.length - 1] : undefined
}

/** A shape that fills `box`, or fits into it. */
export function shapeIn(kind: Exclude<ShapeKind, 'file'>, { min, max }: Box): Shape {
  const centre = min.map((low, a) => tidy((low + max[a]) / 2))
  const radius = tidy(Math.min(max[0] - min[0], max[1] - min[1]) / 4)
  if (kind === 'box') return { box: { min: min.map(tidy), max: max.map(tidy) } }
  if (kind === 'cylinder') return { cylinder: { from: centre.with(2, min[2]), to: centre.with(2, max[2]), radius } }
  if (kind !== 'polygon') return { [kind]: { centre, radius } }
  const points = [min, [max[0], min[1]], [centre[0], max[1]], [min[0], max[1]]].map((p) => p.slice(0, 2).map(tidy))
  return { polygon: { points, ...(min.length === 3 && { z: [min[2], max[2]] }) } }
}

/** `surface` names its region by number. Where a boundary is that very surface, it is selected and none is added. */
export function addBoundary(draft: Draft, surface: Boundary): Item {
  const { face, edges, within } = surface
  const region = surface.region as number | undefined
  const same = Object.entries((draft.boundaries ??= {})).find(
    ([, other]) =>
      (region === undefined ? other.face === face : refersTo(draft, other.region, region)) &&
      sameJson([other.edges, other.within], [edges, within]),
  )
  if (same) return ['boundaries', same[0]]
  const whole = face ? FACE_NAMES[face] : `${labelOf(draft, ['regions', region!])} ${edges ? 'edge' : 'surface'}`
  const name = freeName(face && within ? `part of ${whole}` : whole, namesIn(draft, 'boundaries'))
  draft.boundaries[name] = face ? surface : { ...surface, region: referenceTo(draft, region!) }
  return ['boundaries', name]
}

export function newCurve(type: Curve['type']): DraftCurve {
  if (type === 'file') return { type, path: '' }
  const ramp: [number, number][] = [
    [0, 0],
    [1, 1],
  ]
  return type === 'table' ? { type, points: ramp } : { type, frequency: 1 }
}

export function addCurve(draft: Draft, type: Curve['type']): Item {
  const name = freeName(type === 'file' ? 'record' : type === 'table' ? 'ramp' : 'wave', namesIn(draft, 'curves'))
  draft.curves = { ...draft.curves, [name]: newCurve(type) }
  return ['curves', name]
}

export function addProbe(draft: Draft, place: number[]): Item {
  const taken = namesIn(draft, 'probes')
  const name = [...'ABCDEFGHJKLMNPQRSTUVW'].find((letter) => !taken.includes(letter)) ?? freeName('P', taken)
  draft.probes = { ...draft.probes, [name]: place.map(tidy) }
  return ['probes', name]
}

export function newCondition(type: Condition['type'], on: string): DraftCondition {
  switch (type) {
    case 'pressure':
      return { on, type, value: '10 kPa' }
    case 'flux':
      return { on, type, value: 0 }
    case 'water':
      return { on, type, level: 0 }
    case 'acceleration':
    case 'compliant':
      return { on, type, x: 1 }
    case 'displacement':
    case 'velocity':
    case 'traction':
      return { on, type, y: 0 }
    default:
      return { on, type }
  }
}
