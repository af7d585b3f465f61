import type { RegionState } from './construction.ts'
import type { Model } from './schema.ts'
import { lineMeetsBox, shapeOf, type Crossing, type Shape } from './shapes.ts'

/** Places closer than this, in spacings, are the same place. */
export const COINCIDENT = 1e-6
/** A gap under this, in spacings, between shapes that should meet is a drawing error, unless a void cuts it. */
export const HAIRLINE = 0.01

/** An unbroken stretch of soil along a line. The normals at its ends point out of the soil. */
export interface Stretch {
  from: Crossing
  to: Crossing
  /** The regions along it, each up to a coordinate. */
  parts: { until: number; region: number }[]
}

/** Cuts through the regions of a model along lines parallel to the axes. */
export class Sections {
  readonly shapes: Shape[]
  readonly states: RegionState[]
  private readonly spacing: number

  /** Without `states`, every region is there as it is drawn. */
  constructor({ regions, lattice }: Pick<Model, 'regions' | 'lattice'>, states?: RegionState[], shapes?: Shape[]) {
    this.shapes = shapes ?? regions.map(shapeOf)
    this.states = states ?? regions.map(({ material }) => (material === null ? 'void' : 'soil'))
    this.spacing = lattice.spacing
  }

  /** The soil on the line through `point` along `axis`. */
  along(point: number[], axis: number): Stretch[] {
    const events: { crossing: Crossing; region: number }[] = []
    this.shapes.forEach((shape, region) => {
      if (this.states[region] === 'absent' || !lineMeetsBox(shape.bounds, point, axis)) return
      for (const crossing of shape.crossings(point, axis)) events.push({ crossing, region })
    })
    events.sort((a, b) => a.crossing.at - b.crossing.at)

    const stretches: Stretch[] = []
    const inside = new Set<number>()
    let cut = false
    for (let i = 0; i + 1 < events.length; i++) {
      if (!inside.delete(events[i].region)) inside.add(events[i].region)
      const [from, to] = [events[i].crossing, events[i + 1].crossing]
      if (inside.size === 0 || to.at - from.at < COINCIDENT * this.spacing) continue
      const region = Math.max(...inside)
      if (this.states[region] === 'void') {
        cut = true
        continue
      }
      const last = stretches.at(-1)
      const part = { until: to.at, region }
      if (last && !cut && from.at - last.to.at < HAIRLINE * this.spacing) {
        last.to = facing(to, axis, 1)
        last.parts.push(part)
      } else stretches.push({ from: facing(from, axis, -1), to: facing(to, axis, 1), parts: [part] })
      cut = false
    }
    return stretches
  }

  /** The soil's region at a place, or −1. A hairline gap belongs to the region after it. */
  regionAt(place: number[]): number {
    for (const [axis, at] of place.entries()) {
      const stretch = this.along(place, axis).find(({ from, to }) => from.at <= at && at <= to.at)
      if (stretch) return stretch.parts.find(({ until }) => at <= until)!.region
    }
    return -1
  }

  /** Whether a place is in the soil or within `tolerance` of it. */
  touches(place: number[], tolerance: number): boolean {
    return place.some((coordinate, axis) =>
      [0, -1, 1].some((first) =>
        [0, -1, 1].some((second) => {
          const shifts = [0, first, second]
          const point = place.map((value, a) => value + tolerance * shifts[(a - axis + place.length) % place.length])
          const stretches = this.along(point, axis)
          return stretches.some(({ from, to }) => from.at - tolerance <= coordinate && coordinate <= to.at + tolerance)
        }),
      ),
    )
  }
}

function facing(crossing: Crossing, axis: number, side: number): Crossing {
  return crossing.normal[axis] * side > 0 ? crossing : { ...crossing, normal: crossing.normal.map((n) => -n) }
}
