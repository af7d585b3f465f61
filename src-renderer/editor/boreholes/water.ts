import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { waterLevels, waterTableOf } from '../../../src-solver/model/boreholes/extent.ts'
import { toSI } from '../../forms/quantity.ts'
import type { Draft } from '../draft/draft.ts'
import { readBoreholes } from '../draft/layers.ts'

const metres = (level: number): string => `${formatValue(level, 5)} m`

/** Which water table a model with boreholes runs with, and why. */
export function describeWater(draft: Draft): string | undefined {
  const logs = readBoreholes(draft)?.logs
  if (!logs) return undefined
  const [levels, own] = [waterLevels(logs), toSI(draft.waterTable, 'length')]
  if (!draft.gravity) return levels.length > 0 ? 'Gravity is off, so the boreholes’ water is not used.' : undefined
  if (own !== undefined) return `The water table is at y = ${metres(own)}, as set under Ground and water.`
  if (levels.length === 0) return 'No borehole gives a depth of water, so the ground is dry.'
  const [used, lowest, highest] = [waterTableOf(logs)!, Math.min(...levels), Math.max(...levels)]
  const isMean = Math.abs(used - levels.reduce((sum, level) => sum + level) / levels.length) < 1e-6
  if (isMean && lowest === highest) return `The water table is at y = ${metres(used)}.`
  const found = lowest === highest ? `at y = ${metres(lowest)}` : `from y = ${metres(lowest)} to ${metres(highest)}`
  const why = isMean ? 'their mean' : 'the lowest ground, which a higher one would flood'
  return `The boreholes have water ${found}, but a model’s water table is level. It is at ${metres(used)}, ${why}.`
}
