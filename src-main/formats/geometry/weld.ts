/** Gives one number to points that lie within a tolerance of each other. */
export class Welder {
  /** By number, the first point that was met at each place. */
  readonly points: number[][] = []
  private readonly cells = new Map<string, number[]>()
  private readonly tolerance: number

  constructor(tolerance: number) {
    this.tolerance = tolerance || Number.MIN_VALUE
  }

  /** Cells are far wider than the tolerance, so that most points need look in one only. */
  private cell(coordinate: number): number {
    return Math.round(coordinate / (16 * this.tolerance))
  }

  numberOf(point: number[]): number {
    const { tolerance, points, cells } = this
    let keys = ['']
    for (const value of point) {
      const [low, high] = [this.cell(value - tolerance), this.cell(value + tolerance)]
      keys =
        low === high ? keys.map((key) => `${key} ${low}`) : keys.flatMap((key) => [`${key} ${low}`, `${key} ${high}`])
    }
    for (const key of keys) {
      const near = cells.get(key)?.find((n) => points[n].every((value, a) => Math.abs(value - point[a]) <= tolerance))
      if (near !== undefined) return near
    }
    const key = point.map((value) => ` ${this.cell(value)}`).join('')
    cells.set(key, [...(cells.get(key) ?? []), points.length])
    return points.push(point) - 1
  }
}
