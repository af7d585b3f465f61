import type { Precision } from '../kernels/load.ts'
import type { Operand, Term } from '../kernels/program.ts'
import type { Tensor } from '../materials/material.ts'
import type { Block } from '../operators/domain.ts'
import type { FieldVectors } from '../operators/workspace.ts'

/** The place of the entry (row, column) in a `Tensor`. */
export const TENSOR_INDEX = [
  [0, 3, 5],
  [3, 1, 4],
  [5, 4, 2],
]

/** All that the balance equations need to know of the soil and its kinematics, point by point. */
export interface PointLaw {
  /** Brings a block up to date with the state's gradients, counting from the last finished step. */
  update(block: Block): void
  /** The effective part of the first Piola-Kirchhoff stress, J σ′ F⁻ᵀ, in double precision. */
  stress(row: number, column: number): Term[]
  /** The change of the whole stress with a change of the displacement gradient, in single precision. */
  stiffness(row: number, column: number, change: FieldVectors): Term[]
  /** J F⁻ᵀ; none where it is zero. */
  cofactor(precision: Precision, row: number, column: number): Operand | undefined
  /** κ, pulled back to the reference shape; none where it is zero. */
  mobility(precision: Precision, row: number, column: number): Operand | undefined
  /** J φ / K_w */
  storage(precision: Precision): Operand

  readStrain(slot: number, out: Tensor): void
  readEffectiveStress(slot: number, out: Tensor): void
}

/** λ tr(H) 1 + μ (H + Hᵀ), for the gradient H of a displacement. */
export function elasticTerms(
  lame: Operand,
  shear: Operand,
  H: FieldVectors,
  axes: number[],
  row: number,
  column: number,
): Term[] {
  if (row !== column) {
    return [
      [1, shear, H.operand(row, column)],
      [1, shear, H.operand(column, row)],
    ]
  }
  return [[2, shear, H.operand(row, row)], ...axes.map((axis): Term => [1, lame, H.operand(axis, axis)])]
}
