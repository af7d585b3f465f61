import { timeFactor } from '../analysis/held.ts'
import type { RunContext, StageSolver } from '../analysis/stage.ts'
import type { Probe } from '../lattice/probes.ts'
import { isHeld, isLoad, Wall } from '../lattice/supports.ts'
import { deviatorStress, meanStress, shearStrain } from '../model/invariants.ts'
import { AXES } from '../model/schema.ts'
import type { Column } from '../protocol.ts'
import type { PointReader } from './point-fields.ts'

/** Some columns of the history, and how to read them at a time of the stage. */
export interface Gauge {
  columns: Column[]
  read(time: number): number[]
}

const DIRECTIONS = ['Horizontal', 'Vertical', 'Transverse']

export function probeGauge(
  context: RunContext,
  stage: number,
  readers: Record<string, PointReader>,
  probe: Probe,
): Gauge {
  const { domain, state, plan } = context
  const { axes, fields, stride, layout } = domain
  const { walls } = plan!.stages[stage].supports
  const value = domain.view(state.now.value, fields.length)
  const heldAt = fields.map((field) =>
    probe.facets.find((f) => isHeld(walls[field][f]) && walls[field][f] !== Wall.Slide),
  )
  const components = new Float64Array(6)
  function interpolate(field: string): Float64Array {
    const sum = new Float64Array(6)
    probe.slots.forEach((slot, i) => {
      readers[field](slot, components.fill(0))
      for (let c = 0; c < 6; c++) sum[c] += probe.weights[i] * components[c]
    })
    return sum
  }
  const column = (key: string, label: string, unit: string): Column => ({
    name: `${probe.name}.${key}`,
    group: 'probe',
    owner: probe.name,
    label,
    unit,
  })
  return {
    columns: [
      ...axes.map((c) => column(`u${AXES[c]}`, `${DIRECTIONS[c]} displacement`, 'm')),
      column('p', 'Pore pressure', 'Pa'),
      column('shear', 'Equivalent shear strain', ''),
      column('meanStress', 'Mean effective stress p′', 'Pa'),
      column('q', 'Deviator stress q', 'Pa'),
      ...axes.map((c) => column(`flux${AXES[c]}`, `${DIRECTIONS[c]} Darcy flux`, 'm/s')),
    ],
    read() {
      const unknowns = [...interpolate('displacement').subarray(0, axes.length), interpolate('pore_pressure')[0]]
      const stress = interpolate('effective_stress')
      return [
        ...heldAt.map((facet, f) => (facet === undefined ? unknowns[f] : value[f * stride + layout.heldStart + facet])),
        shearStrain(interpolate('strain')),
        meanStress(stress),
        deviatorStress(stress),
        ...interpolate('darcy_flux').subarray(0, axes.length),
      ]
    },
  }
}

/** The boundaries that hold a displacement in any stage. */
export function supportNames({ model }: RunContext): string[] {
  const conditions = model.stages.flatMap((stage) => stage.conditions).filter((c) => !isLoad(c) && c.type !== 'drained')
  return Object.keys(model.boundaries).filter((name) => conditions.some(({ on }) => on === name))
}

/** The whole force of a boundary on the body: the energy's derivative with respect to its held values, and its loads. */
export function reactionGauge(
  { domain, plan, model }: RunContext,
  stage: number,
  solver: StageSolver,
  name: string,
): Gauge {
  const { axes, dimension, stride, layout, spacing } = domain
  const { conditions } = solver.stage
  const { holders } = plan!.stages[stage].supports
  const internal = domain.view(solver.residual.byValue.result, dimension)
  const external = domain.view(solver.loads.vector, dimension)
  const held = axes.map((c) =>
    [...holders[c].keys()]
      .filter((f) => conditions[holders[c][f]]?.on === name)
      .map((f) => c * stride + layout.heldStart + f),
  )
  const loads = solver.loadPatterns
    .filter(({ condition }) => conditions[condition].on === name)
    .map(({ condition, entries, amounts }) => ({
      factor: timeFactor(model, conditions[condition]),
      totals: axes.map((c) =>
        amounts.reduce((sum, amount, i) => sum + (Math.floor(entries[i] / stride) === c ? amount : 0), 0),
      ),
    }))
  const unit = dimension === 2 ? 'N/m' : 'N'
  return {
    columns: axes.map((c) => ({
      name: `${name}.F${AXES[c]}`,
      group: 'reaction',
      owner: name,
      label: `${DIRECTIONS[c]} force`,
      unit,
    })),
    read: (time) =>
      axes.map((c) => {
        const reaction = held[c].reduce((sum, entry) => sum + internal[entry] - external[entry], 0)
        return (
          spacing ** dimension * loads.reduce((sum, { factor, totals }) => sum + factor(time) * totals[c], reaction)
        )
      }),
  }
}
