// What fills each place of a model, through all its stages. Cells are cut once for the whole run, so that a point keeps
// its volume and its place when soil is placed or dug beside it.
import { facetedShape, type FacetedShape } from '../geometry/faceted.ts'
import { regionStates, stageThat, type RegionState } from '../model/construction.ts'
import type { Model } from '../model/schema.ts'
import { Sections } from '../model/section.ts'
import { lineMeetsBox } from '../model/shapes.ts'

export interface Filling {
  /** The region that is there, or −1, in each phase: each arrangement of the regions that the run goes through. */
  regions: number[]
  /** Whether it has a pore pressure. */
  wet: boolean
  /** Fillings of one zone have the same soil, put there at the same time, in every phase. A point's cell is of one zone. */
  zone: number
}

/** No soil in any phase. */
export const EMPTY = -1

/** A water table this close to a level surface or interface, in spacings, is taken to lie in it. */
const TABLE_SNAP = 0.25

/** The height below which soil is wet. */
function wetLevel({ gravity, waterTable, lattice }: Model, shapes: FacetedShape[]): number {
  if (!gravity) return Infinity
  if (waterTable === undefined) return -Infinity
  const isLevel = (facet: number[][]): boolean => facet.every(([, y]) => y === facet[0][1])
  const gap = (level: number): number => Math.abs(level - waterTable)
  const nearest = shapes
    .flatMap((shape) => (shape.round ? [] : shape.facets().filter(isLevel)))
    .reduce((best, [[, y]]) => (gap(y) < gap(best) ? y : best), Infinity)
  return gap(nearest) < TABLE_SNAP * lattice.spacing ? nearest : waterTable
}

export class Fillings {
  readonly shapes: FacetedShape[]
  readonly wetLevel: number
  readonly list: Filling[] = []
  /** By phase. */
  readonly sections: Sections[]
  /** The regions that enclose any place that has been asked about. */
  readonly met = new Set<number>()
  private readonly phases: RegionState[][]
  /** For each region, a name that is the same for those that act as one. */
  private readonly kinds: string[]
  private readonly numbers = new Map<string, number>()
  private readonly zones = new Map<string, number>()

  /** By default the phases are those of the model's stages, with the initial state first. */
  constructor(model: Model, phases = [-1, ...model.stages.keys()].map((stage) => regionStates(model, stage))) {
    this.shapes = model.regions.map((region) => facetedShape(region, model.lattice.spacing))
    this.wetLevel = wetLevel(model, this.shapes)
    this.phases = [...new Map(phases.map((states) => [states.join(), states])).values()]
    this.sections = this.phases.map((states) => new Sections(model, states, this.shapes))
    this.kinds = model.regions.map(({ material }, region) => `${stageThat(model, 'place', region)} ${material}`)
  }

  phaseOf(states: RegionState[]): number {
    return this.phases.findIndex((known) => known.join() === states.join())
  }

  zoneOf(filling: number): number {
    return filling === EMPTY ? EMPTY : this.list[filling].zone
  }

  /** The fillings at some places on the line through `point` along x, which ascend. */
  alongRow(point: number[], xs: number[]): number[] {
    const events = this.shapes
      .flatMap((shape, region) =>
        lineMeetsBox(shape.bounds, point, 0) ? shape.crossings(point, 0).map(({ at }) => ({ at, region })) : [],
      )
      .sort((a, b) => a.at - b.at)
    const inside = new Set<number>()
    let [passed, filling] = [0, EMPTY]
    return xs.map((x) => {
      const before = passed
      for (; passed < events.length && events[passed].at < x; passed++)
        if (!inside.delete(events[passed].region)) inside.add(events[passed].region)
      if (passed === before) return filling
      for (const region of inside) this.met.add(region)
      const fromTop = [...inside].sort((a, b) => b - a)
      const regions = this.phases.map((states) => {
        const top = fromTop.find((region) => states[region] !== 'absent') ?? -1
        return states[top] === 'soil' ? top : -1
      })
      return (filling = this.numberOf(regions, point[1]))
    })
  }

  /** The filling at a place. In a piece that is thin enough to be a gap between regions, hairline gaps are closed. */
  at(place: number[], mayBeGap: boolean): number {
    const [filling] = this.alongRow(place, [place[0]])
    if (!mayBeGap) return filling
    const regions = this.sections.map((sections, phase) => {
      const found = this.list[filling]?.regions[phase] ?? -1
      return found >= 0 ? found : sections.regionAt(place)
    })
    return this.numberOf(regions, place[1])
  }

  private numberOf(regions: number[], height: number): number {
    if (regions.every((region) => region < 0)) return EMPTY
    const wet = height < this.wetLevel
    const key = `${wet} ${regions}`
    if (!this.numbers.has(key)) {
      const zoneKey = JSON.stringify([wet, regions.map((region) => this.kinds[region])])
      if (!this.zones.has(zoneKey)) this.zones.set(zoneKey, this.zones.size)
      this.numbers.set(key, this.list.push({ regions, wet, zone: this.zones.get(zoneKey)! }) - 1)
    }
    return this.numbers.get(key)!
  }
}
