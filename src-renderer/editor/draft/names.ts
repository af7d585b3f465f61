import { SHAPE_KINDS, type Condition, type Curve } from '../../../src-solver/model/schema.ts'
import type { Draft, DraftRegion, Item, Listed, Named, Page } from './draft.ts'

export type ShapeKind = (typeof SHAPE_KINDS)[number]

export const PAGES: Record<Page, string> = {
  general: 'Model',
  boreholes: 'Boreholes',
  ground: 'Ground and water',
  numerics: 'Numerics',
}
export const COLLECTIONS: Record<Named | Listed, { title: string; one: string }> = {
  regions: { title: 'Regions', one: 'Region' },
  materials: { title: 'Materials', one: 'Material' },
  boundaries: { title: 'Boundaries', one: 'Boundary' },
  curves: { title: 'Curves', one: 'Curve' },
  stages: { title: 'Stages', one: 'Stage' },
  probes: { title: 'Probes', one: 'Probe' },
}
export const CONDITION_NAMES: Record<Condition['type'], string> = {
  fixed: 'Fixed',
  roller: 'Rollers',
  displacement: 'Displacement',
  velocity: 'Velocity',
  acceleration: 'Acceleration',
  pressure: 'Pressure',
  traction: 'Traction',
  drained: 'Drained',
  flux: 'Inflow',
  water: 'Standing water',
  absorbing: 'Absorbing',
  compliant: 'Compliant base',
}
export const CURVE_NAMES: Record<Curve['type'], string> = {
  table: 'Table',
  sine: 'Sine',
  'one-minus-cosine': 'One minus cosine',
  file: 'Record from a file',
}
export const FACE_NAMES = { xmin: 'left', xmax: 'right', ymin: 'base', ymax: 'top', zmin: 'back', zmax: 'front' }

export function shapeKindOf(region: DraftRegion): ShapeKind | undefined {
  return SHAPE_KINDS.find((kind) => region[kind])
}

export function shapeName(kind: ShapeKind | undefined, dimension: number): string {
  const flat = dimension === 2
  const names = { box: flat ? 'Rectangle' : 'Box', polygon: flat ? 'Polygon' : 'Prism', file: 'Imported' }
  return kind ? { ...names, circle: 'Circle', sphere: 'Sphere', cylinder: 'Cylinder' }[kind] : 'No shape'
}

/** An item's name, or its kind and number where it has none. */
export function labelOf(draft: Draft, [collection, key]: Item): string {
  if (typeof key === 'string') return key
  return draft[collection as Listed][key]?.name || `${COLLECTIONS[collection].one} ${key + 1}`
}

/** A face of the bounding box, or the surface of the region with a number. */
export function surfaceName(draft: Draft, surface: keyof typeof FACE_NAMES | number): string {
  return typeof surface === 'number'
    ? `Surface of ${labelOf(draft, ['regions', surface])}`
    : `The ${FACE_NAMES[surface]} face`
}

export function namesIn(draft: Draft, collection: Named | Listed): string[] {
  const entries = draft[collection] ?? {}
  return Array.isArray(entries) ? entries.flatMap(({ name }) => name ?? []) : Object.keys(entries)
}

/** `wanted`, with a number after it if that is taken. */
export function freeName(wanted: string, taken: string[]): string {
  const stem = wanted.replace(/ \d+$/, '')
  let name = wanted
  for (let count = 2; taken.includes(name); count++) name = `${stem} ${count}`
  return name
}

/** Why an item cannot take a name. */
export function nameFault(draft: Draft, item: Item, name: string): string | undefined {
  if (name === '') return typeof item[1] === 'string' ? 'Give it a name.' : undefined
  if (name === '__proto__') return 'This name is reserved; choose another.'
  const taken = item[0] !== 'stages' && name !== labelOf(draft, item) && namesIn(draft, item[0]).includes(name)
  return taken ? `Another ${COLLECTIONS[item[0]].one.toLowerCase()} has this name.` : undefined
}
