import { range, sum } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { drawableOf } from '../../../src-renderer/editor/document/drawable.ts'
import { setAnalysis } from '../../../src-renderer/editor/draft/dimension.ts'
import type { Draft } from '../../../src-renderer/editor/draft/draft.ts'
import { faceAt, type Faces } from '../../../src-renderer/editor/view/faces.ts'
import { paint } from '../../../src-renderer/editor/view/paint.ts'
import { Previewer } from '../../../src-renderer/editor/view/preview.ts'
import { castRay, hitAt } from '../../../src-renderer/editor/view/rays.ts'
import { pickFace } from '../../../src-renderer/editor/view/surfaces.ts'
import { nextRequest } from '../../../src-renderer/editor/view/usePreview.ts'
import { atStage, groundAt } from '../../../src-main/shared/sketch/staged.ts'
import { fit, project } from '../../../src-main/shared/sketch/camera.ts'
import { figureOfPolygons } from '../../../src-solver/geometry/figure.ts'
import { parseModel } from '../../../src-solver/model/parse.ts'
import { planAnalysis } from '../../../src-solver/physics/plan.ts'
import { seeded } from '../../solver/support.ts'
import { edited, SLOPE } from './support.ts'

const SIZE = { width: 800, height: 600 }
const SOLID = edited((draft) => setAnalysis(draft, '3d', { min: [0, 0], max: [20, 3] }))
const SEAM = edited((draft) => void draft.regions.push({ box: { min: [0, 1.1], max: [20, 1.2] }, material: 'clay.1' }))
const BALL = edited((draft) => {
  draft.regions = [{ sphere: { centre: [0, 0, 0], radius: 3.1 }, material: 'sand' }]
  draft.boundaries = { cap: { region: 0, within: { min: [-4, 1.3, -4], max: [4, 4, 4] } } }
}, SOLID)

function shown(draft: Draft, stage = 1) {
  const previewer = new Previewer()
  const lattice = previewer.show(groundAt(drawableOf(draft), stage)).lattice!
  const { origin, extents, spacing } = lattice.grid
  const box = { min: origin, max: origin.map((low, a) => low + extents[a] * spacing) }
  const camera = fit(box, SIZE, Array<number>(origin.length).fill(1))
  const hit = (place: number[]) => hitAt(lattice, camera, SIZE, project(camera, SIZE, place))
  /** In m², of one region or of all. */
  const area = (faces: Faces = lattice.faces, region?: number): number =>
    spacing ** 2 *
    sum(range(faces.slots.length), (f) =>
      (region ?? faces.regions[f]) === faces.regions[f] ? figureOfPolygons([faceAt(faces, f).corners], 3).size : 0,
    )
  return { ...lattice, lattice, hit, area, family: (place: number[]) => previewer.familyOf(hit(place)!.slot)! }
}
const near = (place: number[], digits = 6) => place.map((value) => expect.closeTo(value, digits))

describe('the picture', () => {
  test.each([0.5, 0.37, 0.9])('has the true areas at a spacing of %d m', (spacing) => {
    const draft = edited((own) => (own.lattice.spacing = spacing))
    const [before, after] = [shown(draft, 0), shown(draft)]
    // A base of 20 × 2 m, a trapezium of (16 + 8) / 2 × 8 m, and a tunnel with a radius of 1 m.
    expect(before.area(before.faces, 0)).toBeCloseTo(40, 5)
    expect(before.area(before.faces, 1)).toBeCloseTo(96, 5)
    expect(after.area(after.faces, 1)).toBeCloseTo(96 - Math.PI, 5)
  })

  test('joins whole cells into rows', () => {
    const { faces, points } = shown(edited((draft) => (draft.lattice.spacing = 0.05)))
    expect(faces.slots.length).toBeLessThan(points / 20)
  })

  test('shows a seam a fifth of a spacing thick, with its points along its middle', () => {
    const { faces, area, dots } = shown(SEAM)
    expect(area(faces, 3)).toBeCloseTo(20 * 0.1, 6)
    expect(dots.filter((value, i) => i % 3 === 1 && Math.abs(0.5 * value - 1.15) < 1e-5)).toHaveLength(40)
  })

  test('has the solver’s points in each stage, with a water table and soil that is placed', () => {
    const draft = edited((own) => {
      Object.assign(own, { gravity: true, waterTable: 1.8, probes: {} })
      own.lattice.spacing = 0.37
      own.regions.push({ name: 'berm', box: { min: [17.1, 2], max: [19.3, 3.4] }, material: 'sand' })
      own.stages[1].place = ['berm']
    })
    const { stages } = planAnalysis(parseModel(draft))
    expect([0, 1].map((stage) => shown(draft, stage).points)).toEqual(stages.map(({ body }) => body.points.length))
  })

  test('tints just a boundary’s share of the surface', () => {
    const within = { min: [1.1, 10, 0.3], max: [2.4, 10, 1.2] }
    const { patches, area, lattice } = shown(
      edited((draft) => (draft.boundaries!.pad = { face: 'ymax', within }), SOLID),
    )
    const areas = ['base', 'face', 'pad'].map((name) => area(patches.get(name)!.faces))
    expect(areas).toEqual(near([20 * 3, 8 * Math.SQRT2 * 3, 1.3 * 0.9], 5))
    const { corners, polygons } = paint(lattice, { panel: '#fff', regions: [], tints: [['pad', '#f00']] })
    expect(polygons.at(-1)).toBe(corners.length / 3 - 1)
  })

  test('of a sphere has its area, and its cap’s', () => {
    const { area, patches } = shown(BALL, 0)
    expect(area() / (4 * Math.PI * 3.1 ** 2)).toBeCloseTo(1, 2)
    expect(area(patches.get('cap')!.faces) / (2 * Math.PI * 3.1 * (3.1 - 1.3))).toBeCloseTo(1, 2)
  })

  test('is closed at periodic sides', () => {
    const periodic = edited((draft) => (draft.lattice.periodic = ['z']), SOLID)
    expect(shown(periodic).area()).toBeCloseTo(shown(SOLID).area(), 5)
  })

  test('leaves out only a region that the solver refuses', () => {
    const speck = edited(
      (draft) => void draft.regions.push({ circle: { centre: [40, 40], radius: 1 }, material: null }),
    )
    const { refused, area } = shown(speck)
    expect(refused).toEqual([3])
    expect(area()).toBeCloseTo(136 - Math.PI, 5)
  })

  test('survives a boundary on an edge that is not there', () => {
    const { patches } = shown(edited((draft) => (draft.boundaries!.face.edges = [9]), SOLID))
    expect([...patches.keys()]).toEqual(['base', 'lining'])
  })

  test('of a lattice too large for the solver is sized, but not laid', () => {
    const preview = new Previewer().show(groundAt(drawableOf(edited((draft) => (draft.lattice.spacing = '5 mm'))), 0))
    expect(preview.slots).toBeGreaterThan(4000 * 2000)
    expect(preview.lattice).toBeUndefined()
  })
})

test('the cells are cut anew when they may change, and only then', () => {
  const first = nextRequest(groundAt(drawableOf(SOLID), 0))
  function work(change: (draft: Draft) => unknown, stage = 0): string {
    const next = nextRequest(groundAt(drawableOf(edited(change, SOLID)), stage), first)
    return next === first ? 'none' : next.shapes === first.shapes ? 'draw' : 'cut'
  }
  expect(work((draft) => (draft.gravity = true))).toBe('cut')
  expect(work((draft) => (draft.waterTable = 1))).toBe('cut')
  expect(work((draft) => (draft.lattice.order = 4))).toBe('cut')
  expect(work((draft) => (draft.regions[1].material = 'sand'))).toBe('cut')
  expect(work((draft) => (draft.stages[1].place = [1]))).toBe('cut')
  expect(work(() => 0, 1)).toBe('draw')
  expect(work((draft) => delete draft.boundaries!.face)).toBe('draw')
  expect(work((draft) => (draft.materials.sand = { ...draft.materials.sand, porosity: 0.3 }))).toBe('none')
})

describe('picking', () => {
  test('in 2D finds soil just where there is some', () => {
    const { hit } = shown(edited((draft) => (draft.lattice.spacing = 0.37)))
    const random = seeded()
    for (let i = 0; i < 3000; i++) {
      const [x, y] = [10 + 10.5 * random(), 5 + 5.5 * random()]
      const fromTunnel = Math.hypot(x - 4, y - 6) - 1
      const inBank = y < 10 && x + y < 18 && fromTunnel > 0
      const region = x < 0 || x > 20 || y < 0 ? undefined : y < 2 ? 0 : inBank ? 1 : undefined
      if (Math.abs(fromTunnel) > 0.002) expect(hit([x, y])?.region, `${x}, ${y}`).toBe(region)
    }
  })

  test.each([0.5, 0.37])('in 3D meets the face under the pointer, at a spacing of %d m', (spacing) => {
    const draft = edited((own) => (own.lattice.spacing = spacing), SOLID)
    const { hit } = shown(draft)
    for (const [place, boundary] of [
      [[2.2, 10, 1.2], { face: 'ymax' }],
      [[20, 1.2, 1.2], { face: 'xmax' }],
      [[10.2, 1.2, 3], { face: 'zmax' }],
      [[12.2, 5.8, 1.1], { region: 1, edges: [1] }],
    ] as [number[], object][]) {
      const found = hit(place)!
      expect(found.place).toEqual(near(place))
      expect(pickFace(atStage(drawableOf(draft), 1), found.place, [found.axis])?.boundary).toEqual(boundary)
    }
  })

  test('meets a sphere at its radius, from any side', () => {
    const { lattice } = shown(BALL, 0)
    const random = seeded()
    for (let i = 0; i < 500; i++) {
      const [through, direction] = [1.7, 1].map((size) => range(3).map(() => size * random()))
      const { place } = castRay(lattice, through, direction)!
      expect(Math.hypot(...place) / 3.1).toBeCloseTo(1, 1)
      expect(sum(place, (value, a) => value * direction[a])).toBeLessThan(0)
    }
  })
})

describe('a family', () => {
  test('stays in its own soil', () => {
    const { family } = shown(SLOPE)
    expect(family([8.2, 4.2]).members).toHaveLength(12)
    // On the sand, the three points of the row below and one of the next are of another soil.
    expect(family([8.2, 2.2]).members).toHaveLength(8)
    expect(shown(SEAM).family([8.2, 1.15]).members.toSorted()).toEqual(
      [7.25, 7.75, 8.75, 9.25].map((x) => near([x, 1.15])),
    )
  })

  test('is about the centroid of its cell', () => {
    // The slope halves this cell along its diagonal, and leaves a triangle.
    expect(shown(SLOPE).family([12.1, 5.6]).centre).toEqual(near([12 + 0.5 / 3, 5.5 + 0.5 / 3]))
  })

  test('of order 4 lies along the axes, but near an outline', () => {
    const { family } = shown(edited((draft) => Object.assign(draft.lattice, { order: 4, horizonRatio: 3 })))
    const { members, horizon } = family([8.2, 4.2])
    expect(horizon).toBe(1)
    expect(members.map(([x, y]) => (x - 8.25) * (y - 4.25) + 0)).toEqual(near(Array<number>(8).fill(0)))
    expect(family([8.2, 2.2]).members).toContainEqual(near([8.75, 2.75]))
  })

  test('reaches across a periodic side', () => {
    const { family } = shown(edited((draft) => (draft.lattice.periodic = ['x'])))
    expect(family([19.8, 0.8]).members).toContainEqual(near([20.75, 0.75]))
  })
})
