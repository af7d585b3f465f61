import type { RunContext } from '../analysis/context.ts'
import type { StageSolver } from '../analysis/stage.ts'
import { findPatch } from '../lattice/boundaries.ts'
import { amountOf } from '../lattice/supports.ts'
import { curveOf } from '../model/curves.ts'
import { AXES } from '../model/schema.ts'
import type { Column } from '../protocol.ts'
import { DIRECTIONS, type Gauge } from './history.ts'

/** The entries of a vector, and their weights in the mean over the base. */
type Mean = [entry: number, weight: number][]

function findMeans({ model, domain }: RunContext, { equations }: StageSolver, name: string): Mean[] {
  const { body, surface } = equations.lattice!
  const patch = findPatch(model, body, model.boundaries[name])
  const area = patch.reduce((sum, facet) => sum + body.facets[facet].size, 0)
  return domain.axes.map((c) => {
    const weights = new Map<number, number>()
    for (const facet of patch) {
      surface.addValue(c, facet, body.facets[facet].size / area, (entry, weight) =>
        weights.set(entry, (weights.get(entry) ?? 0) + weight),
      )
    }
    return [...weights]
  })
}

/** The mean motion of the boundary through which the ground is shaken. Every thread makes one, as a stage begins. */
export class BaseMotion {
  readonly name: string
  private readonly context: RunContext
  private readonly solver: StageSolver
  private readonly means: Mean[]
  private readonly datum: number[]

  /** `travel` is the base's displacement at the end of the stage before. */
  constructor(context: RunContext, solver: StageSolver, name: string, travel: number[] = []) {
    const { team } = context.domain
    this.name = name
    this.context = context
    this.solver = solver
    this.means = team.broadcast(() => findMeans(context, solver, name))
    const carried = solver.stage.resetDisplacements ? [] : travel
    this.datum = team.broadcast(() => this.meanOf(context.state.now.value).map((at, c) => at - (carried[c] ?? 0)))
  }

  displacement(): number[] {
    return this.meanOf(this.context.state.now.value).map((at, c) => at - this.datum[c])
  }

  /** The velocity or the acceleration. Where it is prescribed, it is that of the curve. */
  rate(order: 1 | 2): number[] {
    const { held, loads, equations } = this.solver
    const { rate, acceleration } = this.context.state.now
    if (!equations.dynamic) return this.means.map(() => 0)
    return this.meanOf(order === 1 ? rate : acceleration).map((found, c) => {
      const index = held.conditions.findIndex(
        (given) =>
          given.on === this.name && given.type !== 'compliant' && given.type !== 'traction' && AXES[c] in given,
      )
      return held.motions[index]?.[c](loads.time)[order] ?? found
    })
  }

  /** The acceleration that the model gives: that of the outcrop under a compliant base, and else the base's own. */
  inputReader(): () => number[] {
    const { stage, loads } = this.solver
    const outcrop = stage.conditions.find(({ on, type }) => on === this.name && type === 'compliant')
    if (!outcrop) return () => this.rate(2)
    const curve = curveOf(this.context.model, outcrop)
    return () => this.means.map((_, c) => amountOf(outcrop, c) * curve(loads.time)[0])
  }

  private meanOf(address: number): number[] {
    const values = this.context.domain.view(address, this.means.length)
    return this.means.map((mean) => mean.reduce((sum, [entry, weight]) => sum + weight * values[entry], 0))
  }
}

function columnsOf(dimension: number, group: Column['group'], owner: string, parts: string[][]): Column[] {
  return parts.flatMap(([key, label, unit]) =>
    AXES.slice(0, dimension).map((axis, c) => ({
      name: `${owner}.${key}${axis}`,
      group,
      owner,
      label: `${DIRECTIONS[c]} ${label}`,
      unit,
    })),
  )
}

export function baseGauge(dimension: number, base: BaseMotion): Gauge {
  const input = base.inputReader()
  return {
    columns: columnsOf(dimension, 'base', base.name, [
      ['baseU', 'displacement of the base', 'm'],
      ['baseV', 'velocity of the base', 'm/s'],
      ['baseA', 'acceleration of the base', 'm/s²'],
      ['inputA', 'input acceleration', 'm/s²'],
    ]),
    read: () => [...base.displacement(), ...base.rate(1), ...base.rate(2), ...input()],
  }
}

/** A probe's displacement and velocity less those of the base. They are zero while its soil is absent. */
export function relativeGauge(dimension: number, base: BaseMotion, probe: Gauge, isPresent: boolean): Gauge {
  const [{ owner }] = probe.columns
  const [u, v] = ['ux', 'vx'].map((key) => probe.columns.findIndex(({ name }) => name === `${owner}.${key}`))
  return {
    columns: columnsOf(dimension, 'probe', owner, [
      ['urel', 'displacement from the base', 'm'],
      ['vrel', 'velocity from the base', 'm/s'],
    ]),
    read() {
      const own = probe.read()
      const less = (first: number, ofBase: number[]): number[] =>
        ofBase.map((value, c) => (isPresent ? own[first + c] - value : 0))
      return [...less(u, base.displacement()), ...less(v, base.rate(1))]
    },
  }
}
