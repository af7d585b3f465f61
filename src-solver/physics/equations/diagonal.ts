import type { Address } from '../../kernels/load.ts'
import type { Term } from '../../kernels/program.ts'
import type { Stabilization } from '../../operators/channel.ts'
import type { BlockTable } from '../../operators/sparse.ts'
import type { Linearization } from './tangent.ts'

/** The squares of the third differences in which a point takes part, along one axis: of its own, and of its neighbours'. */
const THIRD_DIFFERENCES = [9, 5, 0.5]

/**
 * Close to the diagonal of local + Dᵀ V modulus D + stabilization + ties, with the dashpots and without.
 * Among full families an image counts as the point itself.
 */
export function estimateDiagonal(
  at: Linearization,
  medium: 'solid' | 'fluid',
  local: Address,
  modulus: Address,
  springs: Stabilization,
): Record<'diagonal' | 'undamped', Address> {
  const { domain, properties, tables } = at.equations
  const { layout, spacing, dimension } = domain
  const { bonds, moment, order } = layout.stencil
  const [mask, families] =
    medium === 'solid' ? [properties.active, properties.displacement] : [properties.wet, properties.pressure]
  const regularModulus = at.compute([[1, families.regular[4], modulus]])
  const weighted = bonds.flatMap(({ steps, offset, influence }) => {
    const length = Math.hypot(...steps)
    return [
      { factor: ((influence * length) / (moment * spacing)) ** 2, array: regularModulus, offset },
      {
        factor: order === 4 ? THIRD_DIFFERENCES[length] : Number(process.env.DS ?? 0.5),
        array: springs.regular,
        offset,
      },
    ]
  })
  const fromFullFamilies = weighted.flatMap(({ factor, array, offset }): Term[] => [
    [factor, array + 4 * offset],
    [factor, array],
    [-factor, array, mask[4] + 4 * offset],
  ])
  function fromTables(parts: [BlockTable, Address][]): Address {
    const sum = domain.arrays(4, 1)
    for (const [table, array] of parts)
      for (const block of domain.core) at.work.multiply(table, block, sum, array, true)
    return sum
  }
  const own = tables.diagonals[medium]
  const irregular = fromTables([
    [own.gradient, modulus],
    [own.families, springs.everywhere],
    [own.ties, springs.ties!],
  ])
  const undamped = at.compute([
    [1, local],
    ...fromFullFamilies,
    [order === 4 ? dimension * THIRD_DIFFERENCES[0] : bonds.length * Number(process.env.DS ?? 0.5), springs.regular],
    [Number(process.env.DI ?? 1), irregular],
  ])
  const diagonal = at.compute([
    [1, undamped],
    [at.factors.velocity, fromTables([[own.dashpots, mask[4]]])],
  ])
  return { diagonal, undamped }
}
