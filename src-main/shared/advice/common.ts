import type { Model, Stage } from '../../../src-solver/model/schema.ts'

/** Three significant digits: advice is never finer. */
export function rough(value: number): string {
  return String(Number(value.toPrecision(3)))
}

/** Two digits, rounded down, so that a suggested limit is itself within the limit. */
export function atMost(limit: number): string {
  const unit = 10 ** (Math.floor(Math.log10(limit)) - 1)
  return rough(Math.floor(limit / unit + 1e-9) * unit)
}

/** The names of the curves that drive a stage. */
export function curvesOf({ conditions }: Stage): string[] {
  return [...new Set(conditions.flatMap((condition) => ('curve' in condition && condition.curve) || []))]
}

/** The materials that some region is made of. */
export function materialsInUse({ materials, regions }: Model): [string, Model['materials'][string]][] {
  return Object.entries(materials).filter(([name]) => regions.some(({ material }) => material === name))
}
