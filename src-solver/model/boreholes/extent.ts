import { tidy } from '../../values/units.ts'
import type { Box } from '../schema.ts'
import type { Boreholes, Log } from './schema.ts'

/** The level y at which a borehole ends. */
export const endOf = ({ level, layers }: Log): number => tidy(level - layers.at(-1)!.to)

/**
 * The box that the layers fill, in x, y and z. By default it goes down to the end of the deepest borehole, and reaches as
 * far beyond the outermost ones as it is high.
 */
export function groundBox({ logs, x, z, base }: Boreholes): Box {
  const [bottom, top] = [base ?? Math.min(...logs.map(endOf)), Math.max(...logs.map(({ level }) => level))]
  const around = (axis: 'x' | 'z'): number[] => {
    const places = logs.map((log) => log[axis])
    const margin = top - bottom < 1 ? top - bottom : Math.ceil(tidy(top - bottom))
    return [tidy(Math.min(...places) - margin), tidy(Math.max(...places) + margin)]
  }
  const [[left, right], [back, front]] = [x ?? around('x'), z ?? around('z')]
  return { min: [left, bottom, back], max: [right, top, front] }
}

/** The level y of the water in each borehole that met it. */
export function waterLevels(logs: Log[]): number[] {
  return logs.flatMap(({ level, waterDepth }) => (waterDepth === undefined ? [] : tidy(level - waterDepth)))
}

/** One level for them all: their mean, but not so high that it floods ground that no borehole found flooded. */
export function waterTableOf(logs: Log[]): number | undefined {
  const levels = waterLevels(logs)
  if (levels.length === 0) return undefined
  const mean = levels.reduce((sum, level) => sum + level) / levels.length
  const brim = Math.min(...logs.map(({ level, waterDepth = 0 }) => level - Math.min(0, waterDepth)))
  return Number(Math.min(mean, brim).toFixed(6)) + 0
}
