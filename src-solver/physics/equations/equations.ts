import type { StagePlan } from '../plan.ts'
import type { Dashpot } from '../ground/dashpots.ts'
import type { Address, Precision } from '../../kernels/load.ts'
import type { Operand, Statement, Term } from '../../kernels/program.ts'
import type { Kinematics, PointLaw } from '../points/point-law.ts'
import type { Model } from '../../model/schema.ts'
import type { Domain } from '../../operators/domain.ts'
import type { Surface } from '../../operators/surface.ts'
import type { Tables } from '../../operators/tables.ts'
import type { FieldVectors, Workspace } from '../../operators/workspace.ts'
import type { Properties } from './properties.ts'

/** What the residual, the tangent and the preconditioner of a stage are made from. */
export interface Equations {
  domain: Domain
  model: Model
  /** Whether the momentum has its inertia, and whether the mass balance has its rates. */
  dynamic: boolean
  transient: boolean
  tables: Tables
  properties: Properties
  kinematics: Kinematics
  law: PointLaw
  /** Where pressures follow their faces: −∂(load on component c)/∂H_kL at (c d + k) d + L, in single precision. */
  loadStiffness?: Address
  /** Only the leader has this. */
  lattice?: StagePlan & { dashpots: Dashpot[]; surface: Surface }
}

/** factor · coefficient · value; no term where any is absent or zero. */
export function term(factor: number, coefficient: Operand | undefined, value: Operand | undefined): Term[] {
  return factor === 0 || coefficient === undefined || value === undefined ? [] : [[factor, coefficient, value]]
}

/** A field of the vector that an operator is applied to. */
export function input({ domain, precision }: Pick<Workspace, 'domain' | 'precision'>, field: number): Operand {
  return { argument: 0, offset: domain.offset(precision, field) }
}

/** factor · J F⁻ᵀ : H, the change of volume that goes with a displacement gradient H; tr H at small strain. */
export function dilationTerms(
  { kinematics, domain }: Equations,
  work: Workspace,
  factor: number,
  H: FieldVectors,
): Term[] {
  return domain.axes.flatMap((row) =>
    domain.axes.flatMap((column) =>
      term(factor, kinematics.cofactor(work.precision, row, column), H.operand(row, column)),
    ),
  )
}

/** κ (∇p + ρ_w ü), the Darcy flux reversed. ü is `inertia` times `motion`. */
export function seepageTerms(
  { kinematics, domain, model, dynamic }: Equations,
  { precision, gradient }: Pick<Workspace, 'precision' | 'gradient'>,
  axis: number,
  inertia: number,
  motion: (component: number) => Operand,
): Term[] {
  const lag = model.fluid.inertia && dynamic ? inertia * model.fluid.density : 0
  return domain.axes.flatMap((column) => [
    ...term(1, kinematics.mobility(precision, axis, column), gradient.operand(domain.dimension, column)),
    ...term(lag, kinematics.drag(precision, axis, column), motion(column)),
  ])
}

/** out = V Σ terms: what is given per volume, for each point's own cell. */
export function overCell({ properties }: Equations, precision: Precision, out: Operand, terms: Term[]): Statement[] {
  if (!properties.volume || terms.length === 0) return [[out, terms]]
  return [
    [out, terms],
    [out, [[1, properties.volume[precision], out]]],
  ]
}
