import { expect, test } from 'vitest'
import { drawableOf } from '../../../src-renderer/editor/document/drawable.ts'
import { handlesOf } from '../../../src-renderer/editor/view/handles.ts'
import { snap } from '../../../src-renderer/editor/view/snap.ts'
import { partBetween, pickEdge } from '../../../src-renderer/editor/view/surfaces.ts'
import { atStage } from '../../../src-main/shared/sketch/staged.ts'
import type { Pixel } from '../../../src-main/shared/sketch/camera.ts'
import { edited, SLOPE } from './support.ts'

const toPixel = ([x, y]: number[]): Pixel => [40 * x, -40 * y]
const flat = drawableOf(SLOPE)
const pick = (place: number[], stage = 1) => pickEdge(atStage(flat, stage), toPixel(place), toPixel, [0.5, 0.5])

test('a click on an edge gives the boundary that names it', () => {
  expect(pick([0.1, 1])?.boundary).toEqual({ face: 'xmin' })
  expect(pick([12.1, 6.05])).toMatchObject({ boundary: { region: 1, edges: [1] }, place: [12, 6] })
  expect(pick([18, 2])?.boundary).toEqual({ region: 0, within: { min: [0, 2], max: [20, 2] } })
  expect(pick([5, 6])?.boundary).toEqual({ region: 2 })
  expect(pick([5, 6], 0), 'the tunnel is not dug yet').toBeUndefined()
  expect(pick([8, 2]), 'soil lies on both sides').toBeUndefined()
})

test('a part of a round surface takes in the arc between the clicks', () => {
  const { within } = partBetween(pick([4.7, 6.7])!, pick([3.3, 6.7])!)
  expect(within!.max[1], 'the crown').toBe(7)
  expect(within!.min[1]).toBeGreaterThan(6.5)
})

test('a place snaps to a corner before an edge, and to an edge before the grid', () => {
  const snapped = (place: number[]): number[] => snap(place, flat.regions, toPixel, [0.7, 0.7])
  expect(snapped([15.9, 2.1])).toEqual([16, 2])
  expect(snapped([12.05, 6])).toEqual([11.9, 6.1])
  expect(snapped([18, 5])).toEqual([18.2, 4.9])
})

test('a dragged corner can pass the opposite one, and leaves other coordinates as they were written', () => {
  const corner = (x: number, y: number) =>
    handlesOf(flat, ['regions', 0], []).find(({ place }) => place.join() === `${x},${y}`)!
  expect(edited((draft) => corner(0, 0).drag(draft, [-1, 3])).regions[0].box).toEqual({
    min: [-1, 2],
    max: ['2000 cm', 3],
  })
  expect(
    edited((draft) => corner(0, 0).drag(draft, [5, 2])),
    'a flat box is not made',
  ).toBe(SLOPE)
})
