import type { Address } from '../kernels/load.ts'
import type { Statement, Term } from '../kernels/program.ts'
import { isHeld } from '../lattice/supports.ts'
import type { Anchor, FormTerm, LocalForm } from '../linear/assemble.ts'
import type { NonlocalOperator } from '../operators/nonlocal.ts'
import type { Body } from '../lattice/body.ts'
import { input, term } from './equations.ts'
import { elasticTerms } from './point-law.ts'
import type { FamilyProperties } from './properties.ts'
import type { Linearization } from './tangent.ts'

/** What the leader alone knows of a stage's surface. */
export interface Surface {
  body: Body
  walls: Uint8Array[]
}

/** A symmetric, positive operator on some fields that stands in for a part of the tangent. */
export interface DiagonalBlock {
  fields: number[]
  operator: NonlocalOperator
  /** Close to its diagonal. */
  diagonal: Address
  /** Its long-wave limit, for the coarse levels. */
  localForm: (surface: Surface) => LocalForm
}

/** A held facet ties the coarse levels with this many times a cell's stiffness. */
const ANCHOR = 4

/** The diagonal of local + Dᵀ modulus D + stabilization. A neighbour that is not soil counts as the point itself. */
function estimateDiagonal(
  at: Linearization,
  local: Term[],
  modulus: Address,
  springs: Address,
  families: FamilyProperties,
): Address {
  const { domain, properties } = at.equations
  const { bonds, moment } = domain.layout.stencil
  const fromFamily = bonds.flatMap(({ steps, offset }): Term[] => {
    const weight = (Math.hypot(...steps) / (moment * domain.spacing)) ** 2
    const isSoil = properties.active[4] + 4 * offset
    const parts: [number, Address][] = [
      [weight, modulus],
      [1, springs],
    ]
    return parts.flatMap(([factor, array]): Term[] => [
      [factor, array + 4 * offset, properties.active[4]],
      [factor, array],
      [-factor, array, isSoil],
    ])
  })
  return at.compute([...local, ...fromFamily, [1 / domain.spacing ** 2, modulus, families.selfWeight]])
}

function anchorsOf(
  { body, walls }: Surface,
  field: number,
  component: number,
  stiffness: (slot: number) => number,
): Anchor[] {
  return body.facets.flatMap(({ slot, direction }, facet) =>
    isHeld(walls[field][facet])
      ? { slot, direction, component, stiffness: (ANCHOR * stiffness(slot)) / body.grid.spacing ** 2 }
      : [],
  )
}

/** Inertia and the elastic skeleton. */
export function skeletonBlock(at: Linearization): DiagonalBlock {
  const { work, factors, equations } = at
  const { domain, properties } = equations
  const { axes, dimension } = domain
  const [density, lame, shear] = [properties.density[4], properties.lame[4], properties.shear[4]]
  const operator = at.operator(
    axes.map((field) => at.fullChannel(field)),
    axes.flatMap((row): Statement[] => [
      ...axes.map((column): Statement => [
        work.flux.operand(row, column),
        elasticTerms(lame, shear, work.gradient, axes, row, column),
      ]),
      [at.resultOf(row), term(factors.acceleration, density, input(work, row))],
    ]),
  )
  const meanModulus = at.compute([
    [1 / dimension, lame],
    [1 + 1 / dimension, shear],
  ])
  const springs = properties.stabilization.skeleton[4].everywhere
  const diagonal = estimateDiagonal(
    at,
    [[factors.acceleration, density]],
    meanModulus,
    springs,
    properties.displacement,
  )

  function localForm(surface: Surface): LocalForm {
    const [rho, lambda, mu] = [density, lame, shear].map((array) => domain.singleView(array))
    const constrained = (slot: number): number => lambda[slot] + 2 * mu[slot]
    const terms = axes.flatMap((row): FormTerm[] => [
      { row, column: row, coefficient: (slot) => factors.acceleration * rho[slot] },
      ...axes.flatMap((other): FormTerm[] => {
        if (other === row) return [{ row, column: row, rowAxis: row, columnAxis: row, coefficient: constrained }]
        return [
          { row, column: row, rowAxis: other, columnAxis: other, coefficient: (slot) => mu[slot] },
          { row, column: other, rowAxis: other, columnAxis: row, coefficient: (slot) => mu[slot] },
          { row, column: other, rowAxis: row, columnAxis: other, coefficient: (slot) => lambda[slot] },
        ]
      }),
    ])
    return { components: dimension, terms, anchors: axes.flatMap((c) => anchorsOf(surface, c, c, constrained)) }
  }
  return { fields: axes, operator, diagonal, localForm }
}

/**
 * The Schur complement of the pressure: storage and flow, and the skeleton's answer to a change of pressure.
 * Over a short step inertia governs that answer, which acts as a further `mobility`; over a long one stiffness does,
 * which acts as a further `storage`.
 */
export function pressureBlock(at: Linearization, answer: { mobility?: Address; storage?: Address }): DiagonalBlock {
  const { work, factors, equations } = at
  const { domain, properties } = equations
  const { axes, dimension: p } = domain
  const plus = (array?: Address): Term[] => (array === undefined ? [] : [[1, array]])
  const mobilities = axes.map((axis) => at.compute([[1, properties.mobility[axis][4]], ...plus(answer.mobility)]))
  const meanMobility = at.compute(mobilities.map((array) => [1 / p, array]))
  // A face that is free to move gives way to the pressure beside it, much as a drain would.
  const yielding = term(Number(process.env.ROBIN ?? 1) / domain.spacing ** 2, answer.mobility, properties.freeSides)
  const storage = at.compute([[factors.pressureRate, properties.storage[4]], ...plus(answer.storage), ...yielding])
  const operator = at.operator(
    [at.fullChannel(p)],
    [
      ...axes.map((axis): Statement => [
        work.flux.operand(p, axis),
        term(1, mobilities[axis], work.gradient.operand(p, axis)),
      ]),
      [at.resultOf(p), term(1, storage, input(work, p))],
    ],
  )
  const diagonal = estimateDiagonal(
    at,
    [[1, storage]],
    meanMobility,
    at.pressureStabilization.everywhere,
    properties.pressure,
  )

  function localForm(surface: Surface): LocalForm {
    const read = (array: Address): ((slot: number) => number) => {
      const values = domain.singleView(array)
      return (slot) => values[slot]
    }
    const flow = axes.map((axis) => ({
      row: 0,
      column: 0,
      rowAxis: axis,
      columnAxis: axis,
      coefficient: read(mobilities[axis]),
    }))
    const terms = [{ row: 0, column: 0, coefficient: read(storage) }, ...flow]
    return { components: 1, terms, anchors: anchorsOf(surface, p, 0, read(meanMobility)) }
  }
  return { fields: [p], operator, diagonal, localForm }
}
