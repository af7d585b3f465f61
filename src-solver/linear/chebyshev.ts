/**
 * The step lengths ω of `degree` Jacobi steps, x += ω D⁻¹ (b − A x), that together damp the eigenvalues of D⁻¹A
 * between `low` and `high` best: the reciprocals of a Chebyshev polynomial's roots.
 */
export function chebyshevSteps(degree: number, low: number, high: number): number[] {
  return Array.from({ length: degree }, (_, k) => {
    const root = (high + low) / 2 + ((high - low) / 2) * Math.cos((Math.PI * (k + 0.5)) / degree)
    return 1 / root
  })
}
