import { expect, test } from 'vitest'
import { setAnalysis } from '../../../src-renderer/editor/draft/dimension.ts'
import { drawableOf } from '../../../src-renderer/editor/document/drawable.ts'
import { handlesOf } from '../../../src-renderer/editor/view/handles.ts'
import { previewOf } from '../../../src-renderer/editor/view/preview.ts'
import { familyOf, hitAt } from '../../../src-renderer/editor/view/rays.ts'
import { snap } from '../../../src-renderer/editor/view/snap.ts'
import type { Strips } from '../../../src-renderer/editor/view/strips.ts'
import { partBetween, pickEdge, pickFace } from '../../../src-renderer/editor/view/surfaces.ts'
import { atStage, groundAt } from '../../../src-renderer/sketch/staged.ts'
import { fit, project, type Pixel } from '../../../src-renderer/viewport/camera.ts'
import { edited, SLOPE } from './support.ts'

const SIZE = { width: 800, height: 600 }
const toPixel = ([x, y]: number[]): Pixel => [40 * x, -40 * y]
const flat = drawableOf(SLOPE)
const solid = drawableOf(edited((draft) => setAnalysis(draft, '3d', { min: [0, 0], max: [20, 3] })))
const pick = (place: number[], stage = 1) => pickEdge(atStage(flat, stage), toPixel(place), toPixel, [0.5, 0.5])

/** In cell faces. */
function areaOf({ corners, keys }: Strips): number {
  const side = (from: number, to: number): number =>
    Math.hypot(...[0, 1, 2].map((a) => corners[to + a] - corners[from + a]))
  return keys.reduce((sum, _, s) => sum + side(12 * s, 12 * s + 3) * side(12 * s + 3, 12 * s + 6), 0)
}

test('the preview covers each point of the stage once, with far fewer polygons', () => {
  const [before, after] = [0, 1].map((stage) => previewOf(groundAt(flat, stage)).lattice!)
  // A circle of two spacings' radius about a cell's corner holds 12 centres.
  expect(before.points - after.points).toBe(12)
  expect(areaOf(after.strips)).toBe(after.points)
  expect(after.strips.keys.length, 'one a row, and one more beside the tunnel').toBe(20 + 4)
  expect(areaOf(previewOf(groundAt(solid, 1)).lattice!.patches.get('base')!.strips)).toBe(40 * 6)
})

test('a lattice too large for the solver is sized, but not laid', () => {
  const preview = previewOf(groundAt(drawableOf(edited((draft) => (draft.lattice.spacing = '5 mm'))), 0))
  expect(preview.slots).toBeGreaterThan(4000 * 2000)
  expect(preview.lattice).toBeUndefined()
})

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

test('the horizon leaves out what lies in or across a void', () => {
  const { lattice } = previewOf(groundAt(flat, 1))
  const camera = fit({ min: [0, 0], max: [20, 10] }, SIZE, [1, 1])
  const family = (place: number[]) =>
    familyOf(lattice!, hitAt(lattice!, camera, SIZE, project(camera, SIZE, place))!.slot, 2.05)
  expect(family([8.2, 4.2]).members).toHaveLength(12)
  // Beside the tunnel: two cells to the left and one diagonal are gone.
  expect(family([5.2, 6.2]).members).toHaveLength(9)
  expect(hitAt(lattice!, camera, SIZE, project(camera, SIZE, [4, 6]))).toBeUndefined()
})

test('in 3D a line of sight meets the face under the pointer', () => {
  const { lattice } = previewOf(groundAt(solid, 1))
  const camera = fit({ min: [0, 0, 0], max: [20, 10, 3] }, SIZE, [1, 1, 1])
  for (const [place, boundary] of [
    [[2.2, 10, 1.2], { face: 'ymax' }],
    [[20, 1.2, 1.2], { face: 'xmax' }],
    [[10.2, 1.2, 3], { face: 'zmax' }],
  ] as [number[], object][]) {
    const hit = hitAt(lattice!, camera, SIZE, project(camera, SIZE, place))!
    expect(hit.place).toEqual(place.map((value) => expect.closeTo(value)))
    expect(pickFace(atStage(solid, 1), hit.place, [hit.axis])?.boundary).toEqual(boundary)
  }
  expect(pickFace(atStage(solid, 1), [12.2, 6, 1], [1])).toEqual({
    boundary: { region: 1, edges: [1] },
    place: [12.2, 5.8, 1],
  })
})
