import type { Operand, Term } from '../kernels/program.ts'
import type { Model } from '../model/schema.ts'
import type { Domain } from '../operators/domain.ts'
import type { FamilyTables } from '../operators/tables.ts'
import type { FieldVectors, Workspace } from '../operators/workspace.ts'
import type { PointLaw } from './point-law.ts'
import type { Properties } from './properties.ts'

/** What the residual, the tangent and the preconditioner of a stage are made from. */
export interface Equations {
  domain: Domain
  model: Model
  tables: FamilyTables[]
  properties: Properties
  law: PointLaw
}

/** factor · coefficient · value; no term where either is absent or zero. */
export function term(factor: number, coefficient: Operand | undefined, value: Operand): Term[] {
  return factor === 0 || coefficient === undefined ? [] : [[factor, coefficient, value]]
}

/** A field of the vector that an operator is applied to. */
export function input({ domain, precision }: Workspace, field: number): Operand {
  return { argument: 0, offset: domain.offset(precision, field) }
}

/** factor · J F⁻ᵀ : H, the change of volume that goes with a displacement gradient H; tr H at small strain. */
export function dilationTerms({ law, domain }: Equations, work: Workspace, factor: number, H: FieldVectors): Term[] {
  return domain.axes.flatMap((row) =>
    domain.axes.flatMap((column) => term(factor, law.cofactor(work.precision, row, column), H.operand(row, column))),
  )
}

/** κ (∇p + ρ_w ü), the Darcy flux reversed. `inertia` is the factor that turns `motion` into ü. */
export function seepageTerms(
  equations: Equations,
  work: Workspace,
  axis: number,
  inertia: number,
  motion: Operand,
): Term[] {
  const { law, domain, model, properties } = equations
  const { precision, gradient } = work
  const driven = domain.axes.flatMap((column) =>
    term(1, law.mobility(precision, axis, column), gradient.operand(domain.dimension, column)),
  )
  const lag = model.fluid.inertia ? inertia * model.fluid.density : 0
  return [...driven, ...term(lag, properties.mobility[axis][precision], motion)]
}
