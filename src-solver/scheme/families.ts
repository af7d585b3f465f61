// Who is in a point's family: the points near it that can be reached without leaving its soil.
import type { Figure } from '../geometry/figure.ts'
import { mainAxis, plus, unit, type Vector } from '../geometry/polygon.ts'
import type { Body } from '../lattice/body.ts'
import { figureOf, sidesOf } from '../lattice/cells.ts'
import { axisOf, directionOf, sideOf, type Direction } from '../lattice/directions.ts'
import { cellOf, indexAlong } from '../lattice/grid.ts'
import { isOuter } from '../lattice/supports.ts'
import { findImages, type Image } from './images.ts'

/** A point or an image, `steps` cells from the family's own point, with its cell about the centre of its slot. */
export interface Member {
  slot: number
  steps: Vector
  figure: Figure
}

/** The way from a point to one that it touches. */
interface Link {
  steps: Vector
  /** That point's slot; the point's own, where it touches its mirror image. */
  source: number
}

export class Families {
  readonly body: Body
  readonly images: Map<number, Image>
  private readonly mirrored = new Set<number>()
  private readonly links = new Map<number, Link[]>()
  /** The number of the last search that reached each slot. */
  private readonly reached: Int32Array
  private searches = 0

  constructor(body: Body, mirrors: boolean[]) {
    this.body = body
    for (const facet of body.facets) {
      if (mirrors[facet.direction] && body.soil[facet.slot] >= 0 && isOuter(body.grid, facet))
        this.mirrored.add(8 * facet.slot + facet.direction)
    }
    this.images = findImages(body, mirrors, (slot, direction) => this.touchesMirror(slot, direction))
    this.reached = new Int32Array(body.grid.size)
  }

  /** The point itself, and then all within `radius` cells of it. */
  of(slot: number, radius: number): Member[] {
    const { images, reached } = this
    const { grid, cells } = this.body
    const { counts, reach, dimension } = grid
    const [sx, sy, sz = 0] = grid.strides
    const cell = cellOf(grid, slot)
    const search = (reached[slot] = ++this.searches)
    const members: Member[] = [{ slot, steps: [0, 0, 0], figure: figureOf(cells, slot) }]
    const isInHalo = (step: number, axis: number): boolean =>
      axis >= dimension || (cell[axis] + step >= -reach && cell[axis] + step < counts[axis] + reach)
    for (const member of members) {
      const image = images.get(member.slot)
      let [fx, fy, fz] = [1, 1, 1]
      for (const { direction } of image?.mirrors ?? []) {
        if (axisOf(direction) === 0) fx = -fx
        else if (axisOf(direction) === 1) fy = -fy
        else fz = -fz
      }
      for (const link of this.linksOf(image?.source ?? member.slot)) {
        const x = member.steps[0] + fx * link.steps[0]
        const y = member.steps[1] + fy * link.steps[1]
        const z = member.steps[2] + fz * link.steps[2]
        const site = slot + x * sx + y * sy + z * sz
        if (x * x + y * y + z * z > radius * radius + 1e-9 || reached[site] === search) continue
        const [steps, beyond] = [[x, y, z], images.get(site)]
        if (!steps.every(isInHalo) || (beyond?.source ?? site) !== link.source) continue
        reached[site] = search
        members.push({ slot: site, steps, figure: beyond?.figure ?? figureOf(cells, site) })
      }
    }
    return members.sort((a, b) => (a.slot === slot ? -1 : b.slot === slot ? 1 : a.slot - b.slot))
  }

  /** Frees what only speeds up further searches. */
  forget(): void {
    this.links.clear()
  }

  private touchesMirror(slot: number, direction: Direction): boolean {
    return this.mirrored.has(8 * slot + direction)
  }

  private linksOf(slot: number): Link[] {
    let links = this.links.get(slot)
    if (links) return links
    const { grid, cells, soil } = this.body
    links = sidesOf(cells, slot).flatMap(({ other, steps, normal }): Link[] => {
      if (other >= 0 && soil[other] === soil[slot]) return [{ steps, source: other }]
      const axis = mainAxis(normal)
      const direction = directionOf(axis, normal[axis])
      if (!this.touchesMirror(slot, direction)) return []
      const gap = (sideOf(direction) > 0 ? grid.counts[axis] - 1 : 0) - indexAlong(grid, slot, axis)
      return [{ steps: plus(unit(axis, 2 * gap), unit(axis, sideOf(direction))), source: slot }]
    })
    this.links.set(slot, links)
    return links
  }
}
