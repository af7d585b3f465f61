// The values on a body's surface in one stage, as weighted sums over the entries of a vector.
import type { Facet } from '../lattice/body.ts'
import { axisOf } from '../lattice/directions.ts'
import { isOuter, type Supports } from '../lattice/supports.ts'
import type { Image } from '../scheme/images.ts'
import type { Scheme } from '../scheme/scheme.ts'
import type { Terms } from '../scheme/traces.ts'
import type { Layout } from './domain.ts'

/** Entries count over all the fields: field · stride + slot. */
export class Surface {
  /** By field. The displacement's components share theirs. */
  readonly schemes: Scheme[]
  readonly facets: Facet[]
  readonly supports: Supports
  private readonly layout: Layout
  private readonly mirrorFacets = new Map<number, number>()

  constructor(layout: Layout, schemes: Scheme[], facets: Facet[], supports: Supports) {
    this.layout = layout
    this.schemes = schemes
    this.facets = facets
    this.supports = supports
    facets.forEach((facet, index) => {
      if (supports.mirrors.solid[facet.direction] && isOuter(layout.grid, facet))
        this.mirrorFacets.set(8 * facet.slot + facet.direction, index)
    })
  }

  heldEntry(field: number, facet: number): number {
    return field * this.layout.stride + this.layout.heldStart + facet
  }

  /** Whether a field is held on a facet by a tie. Where a family is full, its images hold it. */
  isTied(field: number, facet: number): boolean {
    const { slot, normal } = this.facets[facet]
    return (this.supports.holders[field][facet] ?? -1) >= 0 && !this.schemes[field].isWhole(slot, normal)
  }

  /** An image repeats its source, but the displacement across a mirror is reflected about the held value: 2 ū − u. */
  addImage(field: number, { source, mirrors }: Image, factor: number, add: Terms): void {
    for (const { direction, slot } of mirrors) {
      if (axisOf(direction) !== field || field === this.layout.grid.dimension) continue
      add(this.heldEntry(field, this.mirrorFacets.get(8 * slot + direction)!), 2 * factor)
      factor = -factor
    }
    add(field * this.layout.stride + source, factor)
  }

  /** Passes on terms with their images replaced by what they stand for. */
  withoutImages(add: Terms): Terms {
    const { stride } = this.layout
    return (entry, weight) => {
      const field = Math.floor(entry / stride)
      const image = this.schemes[field].families.images.get(entry % stride)
      if (image) this.addImage(field, image, weight, add)
      else add(entry, weight)
    }
  }

  addTrace(field: number, facet: number, factor: number, add: Terms): void {
    const first = field * this.layout.stride
    const figure = this.facets[facet]
    this.schemes[field].addOwnTrace(figure.slot, figure, factor, (slot, weight) => add(first + slot, weight))
  }

  /** The held value less the trace; on a slanting roller, the part of that along its normal. None on a free facet. */
  addJump(field: number, facet: number, factor: number, add: Terms): void {
    if (!this.isTied(field, facet)) return
    const { normal } = this.facets[facet]
    const { dimension } = this.layout.grid
    const slides = field < dimension && this.supports.slides[facet]
    for (const other of slides ? this.layout.grid.counts.keys() : [field]) {
      const share = factor * (slides ? normal[field] * normal[other] : 1)
      if (share === 0) continue
      add(this.heldEntry(other, facet), share)
      this.addTrace(other, facet, -share, add)
    }
  }

  /** The value on a facet, over points and held values alone. A load acts through the same weights. */
  addValue(field: number, facet: number, factor: number, add: Terms): void {
    const isHeld = (this.supports.holders[field][facet] ?? -1) >= 0
    if (isHeld && !(field < this.layout.grid.dimension && this.supports.slides[facet]))
      return add(this.heldEntry(field, facet), factor)
    const direct = this.withoutImages(add)
    this.addTrace(field, facet, factor, direct)
    this.addJump(field, facet, factor, direct)
  }
}
