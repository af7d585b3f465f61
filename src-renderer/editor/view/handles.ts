/** The grips by which the selected region or probe is dragged. In 3D each moves in the plane of its own z. */
import type { Model, Region } from '../../../src-solver/model/schema.ts'
import { sidesOf } from '../../../src-main/shared/sketch/edges.ts'
import { regionBounds } from '../../../src-main/shared/sketch/outline.ts'
import { hasShape } from '../../../src-main/shared/sketch/staged.ts'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { moveTo, type Draft, type DraftRegion, type Selection } from '../draft/draft.ts'
import { insertVertex } from '../draft/items.ts'
import { boxAround } from './surfaces.ts'

export interface Handle {
  kind: 'vertex' | 'move' | 'split'
  place: number[]
  /** A polygon's vertex has its number in the table. */
  label?: string
  /** Sets the draft as if the handle were dragged from where it first was to `to`. */
  drag(draft: Draft, to: number[]): void
}

function shifted(place: number[], by: number[]): number[] {
  return place.slice(0, 2).map((value, a) => value + by[a])
}

function translate(written: DraftRegion, { box, polygon, circle, sphere, cylinder, file }: Region, by: number[]): void {
  if (box) for (const end of ['min', 'max'] as const) moveTo(written.box![end], shifted(box[end], by))
  if (cylinder) for (const end of ['from', 'to'] as const) moveTo(written.cylinder![end], shifted(cylinder[end], by))
  polygon?.points.forEach((point, i) => moveTo(written.polygon!.points[i], shifted(point, by)))
  const ball = circle ?? sphere
  if (ball) moveTo((written.circle ?? written.sphere)!.centre, shifted(ball.centre, by))
  if (file) moveTo((written.file!.offset ??= by.map(() => 0)), shifted(file.offset ?? [0, 0], by))
}

function boxHandles({ min, max }: NonNullable<Region['box']>, index: number): Handle[] {
  return [
    [min, min],
    [max, min],
    [max, max],
    [min, max],
  ].map(([xs, ys]) => ({
    kind: 'vertex',
    place: [xs[0], ys[1], ...max.slice(2)],
    drag(draft, to) {
      const box = boxAround([[(xs === min ? max : min)[0], (ys === min ? max : min)[1]], to])
      if (box.min.some((low, a) => low === box.max[a])) return
      for (const end of ['min', 'max'] as const) moveTo(draft.regions[index].box![end], box[end])
    },
  }))
}

function polygonHandles({ points, z }: NonNullable<Region['polygon']>, index: number): Handle[] {
  const front = z?.slice(1) ?? []
  return sidesOf(points).flatMap(([from, to], i): Handle[] => [
    {
      kind: 'vertex',
      place: [...from, ...front],
      label: String(i),
      drag: (draft, at) => moveTo(draft.regions[index].polygon!.points[i], at),
    },
    {
      kind: 'split',
      place: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, ...front],
      drag(draft, at) {
        const written = draft.regions[index].polygon!.points
        if (written.length === points.length) insertVertex(draft, index, i, [0, 0])
        moveTo(written[i + 1], at)
      },
    },
  ])
}

function radiusHandle(centre: number[], radius: number, index: number): Handle {
  return {
    kind: 'vertex',
    place: centre.with(0, centre[0] + radius),
    drag(draft, to) {
      const { circle, sphere, cylinder } = draft.regions[index]
      const next = Number(Math.hypot(to[0] - centre[0], to[1] - centre[1]).toPrecision(4))
      if (next > 0) (circle ?? sphere ?? cylinder)!.radius = next
    },
  }
}

function regionHandles(region: Region, index: number, steps: number[]): Handle[] {
  const { box, polygon, circle, sphere, cylinder } = region
  const { min, max } = regionBounds(region)
  const round = circle ?? sphere ?? (cylinder && { centre: cylinder.to, radius: cylinder.radius })
  const middle = round?.centre ?? min.map((low, a) => (a < 2 ? (low + max[a]) / 2 : max[a]))
  const move: Handle = {
    kind: 'move',
    place: middle,
    drag(draft, to) {
      // Moving by whole steps keeps corners on the grid that were on it.
      const whole = (by: number, a: number): number => (round || !steps[a] ? by : steps[a] * Math.round(by / steps[a]))
      translate(
        draft.regions[index],
        region,
        to.map((value, a) => tidy(whole(value - middle[a], a))),
      )
    },
  }
  if (box) return [move, ...boxHandles(box, index)]
  if (polygon) return [move, ...polygonHandles(polygon, index)]
  return round ? [move, radiusHandle(round.centre, round.radius, index)] : [move]
}

/** `steps` are those of the grid, or empty without snapping. */
export function handlesOf(model: Model, selection: Selection, steps: number[]): Handle[] {
  if (selection[0] === 'probes' && Object.hasOwn(model.probes, selection[1])) {
    const name = selection[1]
    return [{ kind: 'move', place: model.probes[name], drag: (draft, to) => moveTo(draft.probes![name], to) }]
  }
  if (selection[0] !== 'regions') return []
  const region = model.regions[selection[1]]
  return hasShape(region) && !region.layer ? regionHandles(region, selection[1], steps) : []
}
