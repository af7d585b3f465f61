// The fields as sums of products, which a `Program` can run at every step for little. They are those of `pointFields`.
import type { RunContext } from '../analysis/context.ts'
import { PAIRS } from '../geometry/figure.ts'
import { DOUBLE } from '../kernels/precision.ts'
import type { Operand, Term } from '../kernels/program.ts'
import { isLinear } from '../model/size.ts'
import type { Equations } from '../physics/equations/equations.ts'

function linearTerms({ domain, state, memory, model }: RunContext, equations: Equations): Record<string, Term[][]> {
  const { axes, dimension } = domain
  const { properties, law } = equations
  const places = PAIRS.slice(0, 2 * dimension)
  const part = (first: number, index: number): Operand => first + domain.offset(DOUBLE, index)
  const gradientAt = (row: number, column: number): Term[] => [
    [0.5, state.gradient.operand(row, column)],
    [0.5, part(memory.gradientOffset.byteOffset, row * dimension + column)],
  ]
  const outOfPlane = (): Term[] => [
    [1, law.restStress!(2, 2)],
    ...axes.map((axis): Term => [1, properties.elastic[DOUBLE].lame, state.gradient.operand(axis, axis)]),
  ]
  return {
    darcy_flux: axes.map((c) => {
      const mobility = properties.mobility[c][DOUBLE]
      const dragged: Term[] = [[-model.fluid.density, mobility, part(state.now.acceleration, c)]]
      return [[-1, mobility, state.gradient.operand(domain.pressureField, c)], ...(model.fluid.inertia ? dragged : [])]
    }),
    effective_stress: places.map(([row, column]) => (row < dimension ? law.stress(row, column) : outOfPlane())),
    strain: places.map(([row, column], i): Term[] => {
      if (row >= dimension) return []
      const whole =
        row === column
          ? gradientAt(row, row).map(([, operand]): Term => [1, operand])
          : [...gradientAt(row, column), ...gradientAt(column, row)]
      return [...whole, [-1, part(memory.strainDatum.byteOffset, i)]]
    }),
  }
}

/** For each component of those stored fields that have such a form in this stage. */
export function storedTerms(context: RunContext, equations: Equations): Record<string, Term[][] | undefined> {
  const { domain, state, memory, model } = context
  const { wet, hydrostatic } = equations.properties
  const unknown = (field: number): Operand => state.now.value + domain.offset(DOUBLE, field)
  const excess: Term = [1, wet[DOUBLE], unknown(domain.pressureField)]
  return {
    displacement: domain.axes.map((c) => [
      [1, unknown(c)],
      [-1, memory.displacementDatum.byteOffset + domain.offset(DOUBLE, c)],
    ]),
    pore_pressure: [hydrostatic === undefined ? [excess] : [excess, [1, hydrostatic]]],
    excess_pore_pressure: [[excess, [-model.initial.porePressure, wet[DOUBLE]]]],
    ...(isLinear(model) && linearTerms(context, equations)),
  }
}

/** factor |dev t|², where |dev t|² = ⅔ (Σ t_ii² − Σ t_ii t_jj) + 2 Σ t_ij², over i < j. */
function deviatorSquared(tensor: Operand[], factor: number): Term[] {
  return tensor.flatMap((own, i): Term[] =>
    i < 3
      ? [
          [(2 * factor) / 3, own, own],
          [(-2 * factor) / 3, own, tensor[(i + 1) % 3]],
        ]
      : [[2 * factor, own, own]],
  )
}

export interface DerivedTerms {
  terms: Term[][]
  /** Whether the terms give the square of the value. */
  isSquared?: boolean
}

/** The derived fields of `FIELDS`, from the components of the stored ones. */
export function derivedTerms(stored: Record<string, Operand[]>): Record<string, DerivedTerms> {
  const { effective_stress: stress, strain, pore_pressure: pressure } = stored
  const trace = (tensor: Operand[], factor: number): Term[] => tensor.slice(0, 3).map((own) => [factor, own])
  return {
    total_stress: {
      terms: stress.map((own, i): Term[] => [[1, own], ...pressure.slice(0, i < 3 ? 1 : 0).map((p): Term => [-1, p])]),
    },
    mean_effective_stress: { terms: [trace(stress, -1 / 3)] },
    deviator_stress: { terms: [deviatorSquared(stress, 3 / 2)], isSquared: true },
    shear_strain: { terms: [deviatorSquared(strain, 2 / 3)], isSquared: true },
    volume_strain: { terms: [trace(strain, 1)] },
  }
}
