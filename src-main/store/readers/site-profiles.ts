/** The peaks of a shaken stage against depth. */
import { maxIndex } from 'd3-array'
import { FIELDS } from '../../../src-solver/model/fields.ts'
import type { Axis } from '../../shared/charts/chart.ts'
import { pickQuantity, type Quantity } from '../../shared/fields/quantity.ts'
import { depthChart } from '../../shared/findings/along-line.ts'
import type { Findings, Line } from '../../shared/findings/findings.ts'
import { describePlan, lengthOf, placeOn, planOf, stretchesOf } from '../../shared/findings/stretches.ts'
import { weightsAt } from '../../shared/sampling/sample.ts'
import { applyWeights } from '../../shared/sampling/weights.ts'
import { formatValue } from '../../shared/text/numbers.ts'
import { roundOff, zeroWithin } from '../../shared/text/round-off.ts'
import { formatQuantity } from '../../shared/text/units.ts'
import { envelopeOf } from './envelope.ts'
import type { RunReader } from './reader.ts'

/** A smaller r_u is the solver's tolerance. */
const LEAST_RATIO = 1e-4
/** Within this many spacings of the surface a stress ratio divides two small numbers, and can be off by a fifth. */
const SHALLOW = 2

interface Profile {
  id: string
  axis: Axis
  depths: number[]
  values: number[]
}

/** Reads a stage's fields at depths on a vertical. */
class Sounding {
  /** Of the middle of each cell that the vertical passes. */
  readonly middles: number[]
  isOfAllSteps = true
  private readonly reader: RunReader
  private readonly stage: number
  private readonly sampled: (values: Float32Array, depths: number[]) => number[]

  constructor(reader: RunReader, stage: number, line: Line) {
    const lattice = reader.lattice(reader.run.frames.findLast((frame) => frame.stage === stage)!.index)
    const cells = [...Map.groupBy(stretchesOf(lattice, line), ({ point }) => point).values()]
    const placeAt = (depth: number): number[] => placeOn(line, depth / lengthOf(line))
    this.middles = cells.map((parts) => (lengthOf(line) * (parts[0].first + parts.at(-1)!.last)) / 2)
    this.reader = reader
    this.stage = stage
    this.sampled = (values, depths) => Array.from(applyWeights(weightsAt(lattice, depths.map(placeAt)), values))
  }

  atStart(quantity: Quantity, depths: number[]): number[] {
    const { reader, stage } = this
    const frame = reader.run.frames.findLast((stored) => stored.stage < stage)?.index ?? 0
    return this.sampled(pickQuantity(reader.field(frame, quantity.field), quantity, reader.mesh.dimension), depths)
  }

  /** The least and the greatest values; none for a field that the run lacks. */
  async bounds(quantity: Quantity, depths: number[]): Promise<number[][]> {
    if (!this.reader.fields.includes(quantity.field)) return [[], []]
    const { least, greatest, isOfAllSteps } = await envelopeOf(this.reader, quantity, this.stage)
    this.isOfAllSteps &&= isOfAllSteps
    return [least, greatest].map((ends) => this.sampled(ends, depths))
  }

  /** The greatest size, or with `isGained` that of the change since the stage began. */
  async peaks(quantity: Quantity, depths: number[], isGained: boolean = false): Promise<number[]> {
    const { model } = this.reader.run
    const [lows, highs] = await this.bounds(quantity, depths)
    const hasStart = isGained && highs.length > 0 && !model.stages[this.stage].resetDisplacements
    const start = hasStart ? this.atStart(quantity, depths) : []
    const sizes = highs.map((high, i) => Math.max(high - (start[i] || 0), (start[i] || 0) - lows[i], 0))
    return zeroWithin(sizes, roundOff(model, FIELDS[quantity.field]))
  }
}

async function stressProfile(sounding: Sounding, { run, mesh }: RunReader, component: string): Promise<Profile> {
  const depths = sounding.middles.filter((depth) => depth > SHALLOW * mesh.spacing)
  const overburden = sounding.atStart({ field: 'effective_stress', component: 'yy' }, depths).map((value) => -value)
  const values = await sounding.peaks({ field: 'effective_stress', component }, depths)
  if (!overburden.every((value) => value > roundOff(run.model, 'Pa'))) {
    return { id: 'stress', axis: { label: 'Peak shear stress', unit: 'Pa' }, depths, values }
  }
  const axis = { label: 'Peak stress ratio τ / σ′v0', unit: '' }
  return { id: 'stress ratio', axis, depths, values: values.map((value, i) => value / overburden[i]) }
}

async function profilesOf(sounding: Sounding, reader: RunReader, axis: string): Promise<Profile[]> {
  const { middles } = sounding
  const fromSurface = [0, ...middles]
  const component = { x: 'xy', y: 'yy', z: 'yz' }[axis]!
  const strains = await sounding.peaks({ field: 'strain', component }, middles, true)
  const [, ratios] = await sounding.bounds({ field: 'pore_pressure_ratio', component: '' }, middles)
  return [
    {
      id: 'acceleration',
      axis: { label: 'Peak acceleration', unit: 'm/s²' },
      depths: fromSurface,
      values: await sounding.peaks({ field: 'acceleration', component: axis }, fromSurface),
    },
    {
      id: 'displacement',
      axis: { label: 'Peak displacement from the base', unit: 'm' },
      depths: fromSurface,
      values: await sounding.peaks({ field: 'relative_displacement', component: axis }, fromSurface, true),
    },
    {
      id: 'strain',
      axis: { label: axis === 'y' ? 'Peak vertical strain' : 'Peak shear strain γ', unit: '' },
      depths: middles,
      // γ is twice the tensor's component.
      values: strains.map((value) => (axis === 'y' ? value : 2 * value)),
    },
    ...(axis === 'y' ? [] : [await stressProfile(sounding, reader, component)]),
    {
      id: 'ru',
      axis: { label: 'Peak pore pressure ratio rᵤ', unit: '' },
      depths: middles,
      values: ratios.map((value) => (value < LEAST_RATIO ? 0 : value)),
    },
  ].filter(({ values }) => values.length > 0)
}

/** `axis` is that of the shaking, and `line` runs down from the surface. */
export async function peakProfiles(reader: RunReader, stage: number, axis: string, line: Line): Promise<Findings> {
  const sounding = new Sounding(reader, stage, line)
  const profiles = await profilesOf(sounding, reader, axis)
  const name = describePlan(planOf(line.from))
  const charts = profiles.map(({ id, axis: value, depths, values }) => {
    const y = values.map((peak) => (Number.isFinite(peak) ? peak : null))
    return { id: `peak ${id}`, section: 'Profiles', chart: depthChart(value, lengthOf(line), [{ name, x: depths, y }]) }
  })
  const figures = profiles.flatMap(({ id, axis: value, depths, values }): Findings['figures'] => {
    const row = maxIndex(values)
    if (!['strain', 'ru'].includes(id) || !values[row]) return []
    return [[value.label, `${formatQuantity(values[row], value, 3)}, ${formatValue(depths[row])} m deep`]]
  })
  const notes = [
    !sounding.isOfAllSteps && 'The profiles come from the stored frames alone, so they can miss the peaks.',
    !reader.fields.includes('acceleration') && 'This run stored no motion with depth or from the base. Run it again.',
  ]
  return { charts, figures, notes: notes.filter((note) => note !== false) }
}
