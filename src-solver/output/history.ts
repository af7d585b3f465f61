import type { RunContext } from '../analysis/context.ts'
import type { Energies } from '../analysis/energy.ts'
import type { StageSolver } from '../analysis/stage.ts'
import { isLoad } from '../lattice/supports.ts'
import { AXES } from '../model/schema.ts'
import type { Column } from '../protocol.ts'

/** Some columns of the history, and how to read them. */
export interface Gauge {
  columns: Column[]
  read(): number[]
}

export const DIRECTIONS = ['Horizontal', 'Vertical', 'Transverse']

/** The boundaries that hold a displacement in any stage. */
export function supportNames({ model }: RunContext): string[] {
  const conditions = model.stages.flatMap((stage) => stage.conditions).filter((c) => !isLoad(c) && c.type !== 'drained')
  return Object.keys(model.boundaries).filter((name) => conditions.some(({ on }) => on === name))
}

/** The whole force of a boundary on the body: the energy's derivative with respect to its held values, its loads and its dashpots. */
export function reactionGauge({ state }: RunContext, { equations, residual, loads }: StageSolver, name: string): Gauge {
  const { domain, lattice } = equations
  const { axes, dimension, spacing } = domain
  const { actions, supports, surface } = lattice!
  const velocity = domain.view(state.now.rate, dimension)
  /** For each component, the dashpots' force as a weighted sum of velocities. */
  const drag = axes.map(() => new Map<number, number>())
  for (const { facet, impedances } of lattice!.dashpots.filter(({ action }) => actions[action].condition.on === name)) {
    drag.forEach((weights, c) =>
      surface.addValue(c, facet, impedances[c], (entry, weight) =>
        weights.set(entry, (weights.get(entry) ?? 0) + weight),
      ),
    )
  }
  const [internal, damping, external] = [residual.byValue.result, residual.byRate.result, loads.vector].map((vector) =>
    domain.view(vector, dimension),
  )
  const held = axes.map((c) =>
    [...supports.holders[c].keys()]
      .filter((f) => actions[supports.holders[c][f]]?.condition.on === name)
      .map((f) => surface.heldEntry(c, f)),
  )
  const unit = dimension === 2 ? 'N/m' : 'N'
  return {
    columns: axes.map((c) => ({
      name: `${name}.F${AXES[c]}`,
      group: 'reaction',
      owner: name,
      label: `${DIRECTIONS[c]} force`,
      unit,
    })),
    read() {
      const applied = loads.resultantOn(name)
      drag.forEach((weights, c) => weights.forEach((weight, entry) => (applied[c] -= weight * velocity[entry])))
      return held.map((entries, c) => {
        let sum = applied[c]
        for (let i = 0; i < entries.length; i++)
          sum += internal[entries[i]] + damping[entries[i]] - external[entries[i]]
        return spacing ** dimension * sum
      })
    },
  }
}

const ENERGY_LABELS: Record<keyof Energies | 'numerical', string> = {
  work: 'Work put in',
  kinetic: 'Kinetic',
  stored: 'Stored',
  plastic: 'Plastic dissipation',
  viscous: 'Viscous dissipation',
  damping: 'Damping and radiation',
  stabilization: 'Stabilization',
  numerical: 'Lost in time stepping',
}

export function energyGauge(dimension: number, energies: Energies): Gauge {
  const column = (key: string, label: string, unit: string): Column => ({
    name: `energy.${key}`,
    group: 'energy',
    owner: '',
    label,
    unit,
  })
  return {
    columns: [
      ...Object.entries(ENERGY_LABELS).map(([key, label]) => column(key, label, dimension === 2 ? 'J/m' : 'J')),
      column('stabilizationShare', 'Stabilization’s share', ''),
    ],
    read() {
      const { work, ...uses } = energies
      const [sum, size] = [Number, Math.abs].map((part) =>
        Object.values(uses).reduce((total, value) => total + part(value), 0),
      )
      const all = { ...energies, numerical: work - sum }
      // Under a microjoule there is only rounding to share.
      const share = size > 1e-6 ? Math.abs(uses.stabilization) / size : 0
      return [...Object.keys(ENERGY_LABELS).map((key) => all[key as keyof typeof all]), share]
    },
  }
}
