import type { Box } from '../../../src-solver/model/schema.ts'
import { toSI } from '../../forms/quantity.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import type { Coordinates, Draft, DraftRegion } from './draft.ts'
import { remove } from './items.ts'

type DraftBox = NonNullable<DraftRegion['box']>

function extrudeBox(box: DraftBox | undefined, depth: number): void {
  if (!box) return
  box.min[2] = 0
  box.max[2] = depth
}

function extrude(draft: Draft, depth: number): void {
  if (draft.boreholes?.logs.every(({ z }) => !toSI(z, 'length'))) draft.boreholes.z = [0, depth]
  for (const region of draft.regions) {
    extrudeBox(region.box, depth)
    for (const shape of [region.polygon, region.file]) if (shape) shape.z = [0, depth]
    region.file?.offset?.splice(2, 1, 0)
    if (!region.circle) continue
    const [x, y] = region.circle.centre
    region.cylinder = { from: [x, y, 0], to: [x, y, depth], radius: region.circle.radius }
    delete region.circle
  }
  for (const { within } of Object.values(draft.boundaries ?? {})) extrudeBox(within, depth)
  for (const place of Object.values(draft.probes ?? {})) place[2] = depth / 2
  for (const { conductivity } of Object.values(draft.materials)) {
    if (Array.isArray(conductivity)) conductivity[2] = conductivity[0]
  }
}

function flatten(draft: Draft): void {
  delete draft.boreholes?.z
  const cut = (...places: (Coordinates | undefined)[]): void => places.forEach((place) => place?.splice(2))
  for (const region of draft.regions) {
    const round = region.sphere ?? (region.cylinder && { centre: region.cylinder.from, radius: region.cylinder.radius })
    if (round) region.circle = round
    delete region.sphere
    delete region.cylinder
    delete region.polygon?.z
    delete region.file?.z
    cut(region.box?.min, region.box?.max, region.circle?.centre, region.file?.offset)
  }
  for (const [name, { face, within }] of Object.entries(draft.boundaries ?? {})) {
    cut(within?.min, within?.max)
    if (face?.startsWith('z')) remove(draft, ['boundaries', name])
  }
  cut(...Object.values(draft.probes ?? {}))
  for (const { conductivity } of Object.values(draft.materials)) if (Array.isArray(conductivity)) cut(conductivity)
  for (const condition of draft.stages.flatMap(({ conditions }) => conditions ?? [])) {
    if ('z' in condition) delete condition.z
  }
  draft.lattice.periodic &&= draft.lattice.periodic.filter((axis) => axis !== 'z')
}

/** Extrudes a plane model along z, about as deep as it is narrow, or takes the section of a 3D one. */
export function setAnalysis(draft: Draft, analysis: Draft['analysis'], bounds: Box | undefined): void {
  if (draft.analysis === analysis) return
  draft.analysis = analysis
  if (analysis === 'plane-strain') return flatten(draft)
  const spacing = toSI(draft.lattice.spacing, 'length') || 1
  const narrow = bounds ? Math.min(...[0, 1].map((a) => bounds.max[a] - bounds.min[a])) : spacing
  extrude(draft, tidy(spacing * Math.max(4, Math.round(narrow / spacing))))
}
