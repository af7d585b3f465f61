import type { RunContext } from '../analysis/context.ts'
import type { StageSolver } from '../analysis/stage.ts'
import { hydrostaticPressure } from '../lattice/actions.ts'
import type { Probe } from '../scheme/probes.ts'
import { FIELDS } from '../model/fields.ts'
import { deviatorStress, meanStress, shearStrain } from '../values/invariants.ts'
import { AXES } from '../model/schema.ts'
import type { Column } from '../protocol.ts'
import { DIRECTIONS, type Gauge } from './history.ts'
import { porePressureRatio, vectorReader, type PointReader } from './point-fields.ts'

/** The columns for the scalar fields that only some runs have. Any other internal variable's has the field's name. */
const SCALARS = {
  excess: 'excess_pore_pressure',
  ru: 'pore_pressure_ratio',
  plasticShear: 'plastic_shear_strain',
  plasticVolume: 'plastic_volume_strain',
  preconsolidation: 'preconsolidation',
}

/** A probe's columns. While its soil is dug out or not yet placed, they are zero. */
export function probeGauge(
  context: RunContext,
  { equations, loads, held: { motions: prescribedMotions } }: StageSolver,
  readers: Record<string, PointReader>,
  probe: Probe,
): Gauge {
  const { domain, state, model, memory } = context
  const { axes, fields, stride, layout, dimension } = domain
  const { supports } = equations.lattice!
  const { slides, holders } = supports
  const value = domain.view(state.now.value, fields.length)
  const heldAt = fields.map((field) =>
    probe.facets.find((f) => holders[field][f] >= 0 && (field === dimension || !slides[f])),
  )
  const components = new Float64Array(6)
  function interpolate(read: PointReader): number[] {
    const sum = [0, 0, 0, 0, 0, 0]
    probe.slots.forEach((slot, i) => {
      read(slot, components.fill(0))
      for (let c = 0; c < 6; c++) sum[c] += probe.weights[i] * components[c]
    })
    return sum
  }
  const vector = (read: PointReader): number[] => interpolate(read).slice(0, dimension)
  const datum = vector(vectorReader(context, memory.displacementDatum.byteOffset))
  const offsets = [...datum.map((length) => -length), hydrostaticPressure(model, model.probes[probe.name][1])]

  const gradient = domain.view(state.gradient.address, fields.length * dimension)
  /** What a field gains from the middle of a thin seam to the probe. */
  function acrossSeam(field: number): number {
    const { lever, slots } = probe
    if (lever.length === 0 || (field === dimension && equations.lattice!.wet.region[slots[0]] < 0)) return 0
    const [, y] = model.probes[probe.name]
    const atRest = field === dimension ? hydrostaticPressure(model, y) - hydrostaticPressure(model, y - lever[1]) : 0
    const slope = (axis: number): number =>
      interpolate((slot, out) => void (out[0] = gradient[(field * dimension + axis) * stride + slot]))[0]
    return lever.reduce((sum, arm, axis) => sum + arm * slope(axis), atRest)
  }

  const moves = model.stages.some(({ type }) => type === 'dynamic')
  /** The velocity or the acceleration. On a support it is the prescribed one, as far as its curve gives that. */
  function motionReader(address: number, order: 1 | 2): () => number[] {
    const [read, held] = [vectorReader(context, address), domain.view(address, dimension)]
    const prescribed = axes.map((c) => {
      if (heldAt[c] === undefined) return undefined
      const motion = prescribedMotions[holders[c][heldAt[c]]][c]
      return () => motion(loads.time)[order] ?? held[c * stride + layout.heldStart + heldAt[c]!]
    })
    return () =>
      vector(equations.dynamic ? read : () => {}).map((free, c) =>
        equations.dynamic && prescribed[c] ? prescribed[c]() : free,
      )
  }
  const motions = [motionReader(state.now.rate, 1), motionReader(state.now.acceleration, 2)]
  const isWet = probe.slots.length > 0 && equations.lattice!.wet.region[probe.slots[0]] >= 0
  /** The excess and its ratio follow from the probe's own pore pressure, which on a drained face is the held one. */
  function scalar(field: string, pressure: number): number {
    const excess = isWet ? pressure - offsets[dimension] - model.initial.porePressure : 0
    if (field === SCALARS.excess) return excess
    // The ratio is far from smooth near a surface, but its two parts are.
    if (field === SCALARS.ru)
      return porePressureRatio(excess, interpolate((slot, out) => void (out[0] = memory.referenceStress[slot]))[0])
    const [fitted] = interpolate(readers[field])
    return FIELDS[field].signed ? fitted : Math.max(0, fitted)
  }
  const others = new Set(memory.soils.flatMap(({ material }) => material.internalNames))
  for (const field of Object.values(SCALARS)) others.delete(field)
  const scalars = [...Object.entries(SCALARS), ...Array.from(others, (field) => [field, field])].filter(
    ([, field]) => field in readers,
  )
  const column = (key: string, label: string, unit: string): Column => ({
    name: `${probe.name}.${key}`,
    group: 'probe',
    owner: probe.name,
    label,
    unit,
  })
  const columns = (key: string, label: string, unit: string): Column[] =>
    axes.map((c) => column(key + AXES[c], `${DIRECTIONS[c]} ${label}`, unit))
  return {
    columns: [
      ...columns('u', 'displacement', 'm'),
      column('p', 'Pore pressure', 'Pa'),
      column('shear', 'Equivalent shear strain', ''),
      column('meanStress', 'Mean effective stress p′', 'Pa'),
      column('q', 'Deviator stress q', 'Pa'),
      ...columns('flux', 'Darcy flux', 'm/s'),
      ...(moves ? [...columns('v', 'velocity', 'm/s'), ...columns('a', 'acceleration', 'm/s²')] : []),
      ...scalars.map(([key, field]) => column(key, FIELDS[field].label, FIELDS[field].unit)),
    ],
    read() {
      const unknowns = [...vector(readers.displacement), interpolate(readers.pore_pressure)[0]].map(
        (fitted, field) => fitted + acrossSeam(field),
      )
      const stress = interpolate(readers.effective_stress)
      const readings = heldAt.map((facet, f) =>
        facet === undefined ? unknowns[f] : value[f * stride + layout.heldStart + facet] + offsets[f],
      )
      return [
        ...readings,
        shearStrain(interpolate(readers.strain)),
        meanStress(stress),
        deviatorStress(stress),
        ...vector(readers.darcy_flux),
        ...(moves ? motions.flatMap((read) => read()) : []),
        ...scalars.map(([, field]) => scalar(field, readings[dimension])),
      ]
    },
  }
}
