/** A soil's stiffness as its form shows it: the two constants that the file holds, and the two that follow. */
import { moduliOf, PARTNERS, STIFFNESS_KEYS, type StiffnessKey } from '../../../src-solver/materials/stiffness.ts'
import { toSI, type Written } from '../../forms/quantity.ts'

export type Key = StiffnessKey | 'shearWaveSpeed'
export type WrittenStiffness = Partial<Record<Key, Written>>

export const KEYS: Key[] = [...STIFFNESS_KEYS, 'shearWaveSpeed']

export function kindOf(key: Key): 'ratio' | 'stress' | 'velocity' {
  if (key === 'shearWaveSpeed') return 'velocity'
  return key === 'poissonRatio' ? 'ratio' : 'stress'
}

/** All five, as far as they are known. E = 9Kμ / (3K + μ), ν = (3K − 2μ) / (6K + 2μ), and μ = ρ V_s². */
export function completed(written: WrittenStiffness, density = NaN): WrittenStiffness {
  const given = KEYS.filter((key) => written[key] !== undefined)
  if (given.length !== 2) return written
  const values = Object.fromEntries(given.map((key) => [key, toSI(written[key], kindOf(key)) ?? NaN]))
  if ('shearWaveSpeed' in values) values.shearModulus = density * values.shearWaveSpeed ** 2
  const { bulk, shear } = moduliOf(values)
  if (!(bulk > 0 && shear > 0 && bulk + shear < Infinity)) return written
  const inMegapascals = (pascals: number): string => `${Number((pascals / 1e6).toPrecision(6))} MPa`
  return {
    bulkModulus: written.bulkModulus ?? inMegapascals(bulk),
    shearModulus: written.shearModulus ?? inMegapascals(shear),
    youngsModulus: written.youngsModulus ?? inMegapascals((9 * bulk * shear) / (3 * bulk + shear)),
    poissonRatio: written.poissonRatio ?? Number(((3 * bulk - 2 * shear) / (6 * bulk + 2 * shear)).toFixed(5)),
    shearWaveSpeed: written.shearWaveSpeed ?? (Number(Math.sqrt(shear / density).toPrecision(4)) || undefined),
  }
}

/** What the file holds after one is typed. Typing one that only followed makes its pair the one that is held. */
export function withTyped(written: WrittenStiffness, key: Key, value: Written, density?: number): WrittenStiffness {
  if (written[key] !== undefined) return { [key]: value }
  const cleared = Object.fromEntries(KEYS.filter((other) => other in written).map((other) => [other, undefined]))
  const bySpeed = key === 'poissonRatio' && written.shearWaveSpeed !== undefined
  const partner = key === 'shearWaveSpeed' ? 'poissonRatio' : bySpeed ? 'shearWaveSpeed' : PARTNERS[key]
  return { ...cleared, [partner]: completed(written, density)[partner], [key]: value }
}
