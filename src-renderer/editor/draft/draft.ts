import stringify from 'json-stringify-pretty-compact'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import type { ModelFile } from '../../../src-solver/model/schema.ts'
import { toSI } from '../../forms/quantity.ts'
import type { Path } from '../../../src-solver/model/describe.ts'
import { withoutLayers } from './layers.ts'

/** The model as its file holds it, with the user's units and key order. Its values may be missing or wrong. */
export type Draft = ModelFile
export type DraftLog = NonNullable<Draft['boreholes']>['logs'][number]
export type DraftRegion = Draft['regions'][number]
export type DraftStage = Draft['stages'][number]
export type DraftCondition = NonNullable<DraftStage['conditions']>[number]
export type DraftBoundary = NonNullable<Draft['boundaries']>[string]
export type DraftCurve = NonNullable<Draft['curves']>[string]
export type DraftMaterial = Draft['materials'][string]
export type Coordinates = (number | string)[]

export const NAMED = ['materials', 'boundaries', 'curves', 'probes'] as const
export type Named = (typeof NAMED)[number]
export type Listed = 'regions' | 'stages'
export type Page = 'general' | 'boreholes' | 'ground' | 'numerics'
/** One entry of a collection. It is also that entry's path. */
export type Item = [Named, string] | [Listed, number]
/** What the properties panel shows. */
export type Selection = [Page] | Item

export function isItem(selection: Selection): selection is Item {
  return selection.length === 2
}

export function isNamed(item: Item): item is [Named, string] {
  return typeof item[1] === 'string'
}

export const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value

export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

/**
 * Sets a value in place, and makes the objects on the way to it. A cleared key stays, as undefined: the file leaves
 * it out, and it keeps its place if it is filled in again.
 */
export function setAt(root: object, path: Path, value: unknown): void {
  let node = root as Record<string | number, unknown>
  for (const key of path.slice(0, -1)) node = (node[key] ??= {}) as typeof node
  node[path.at(-1)!] = value
}

/** Moves a place. A coordinate that stays the same stays as it was written. */
export function moveTo(written: Coordinates, place: number[]): void {
  written.forEach((coordinate, a) => {
    if (a < place.length && toSI(coordinate, 'length') !== tidy(place[a])) written[a] = tidy(place[a])
  })
}

export function toText(draft: Draft): string {
  return `${stringify(withoutLayers(draft), { maxLength: 110 })}\n`
}
