export interface Stiffness {
  young: number
  poisson: number
}

/** E = 9Kμ / (3K + μ) and ν = (3K − 2μ) / (6K + 2μ) */
export function stiffnessOf(bulk: number, shear: number): Stiffness {
  return { young: (9 * bulk * shear) / (3 * bulk + shear), poisson: (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear) }
}

/** K = E / 3(1 − 2ν) and μ = E / 2(1 + ν), as a file holds them. */
export function moduliOf({ young, poisson }: Stiffness): { bulkModulus: string; shearModulus: string } {
  const written = (pascals: number): string => `${Number((pascals / 1e6).toPrecision(6))} MPa`
  return { bulkModulus: written(young / (3 - 6 * poisson)), shearModulus: written(young / (2 + 2 * poisson)) }
}
