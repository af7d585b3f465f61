/** The closed forms of bench/problems at full size, and the shear band studies. */
import { cases as biaxial } from '../problems/biaxial.ts'
import { PROBLEMS } from '../problems/index.ts'
import type { Case } from '../verification.ts'

export const cases: Case[] = [
  ...PROBLEMS.map(({ measure, ...about }) => ({ ...about, measure: () => measure('full') })),
  ...biaxial,
]
