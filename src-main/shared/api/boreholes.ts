import { z } from 'zod'
import type { Log } from '../../../src-solver/model/boreholes/schema.ts'

/** What a table of boreholes may leave open. */
export const boreholeChoices = z.object({
  /** Of lengths whose heading names none. */
  unit: z.enum(['m', 'ft']).optional(),
  /** What the one column of numbers holds, in a table with no headings. */
  measure: z.enum(['depth', 'thickness', 'level']).optional(),
  water: z.enum(['depth', 'level']).optional(),
  decimal: z.enum(['.', ',']).optional(),
  sheet: z.string().optional(),
})

export type BoreholeChoices = z.output<typeof boreholeChoices>

export const SOIL_VALUES = [
  'unitWeight',
  'unitWeightAboveWater',
  'shearWaveSpeed',
  'youngsModulus',
  'poissonRatio',
  'undrainedStrength',
  'cohesion',
  'frictionAngle',
  'conductivity',
  'damping',
] as const

/** In SI. */
export type SoilValues = Partial<Record<(typeof SOIL_VALUES)[number], number>>

export interface BoreholeTable {
  /** In metres. */
  logs: Log[]
  soils: [name: string, values: SoilValues][]
  /** From a last row that has values but no bottom. */
  bedrock?: SoilValues
  /** How each thing that the table leaves open was taken. */
  taken: BoreholeChoices
  remarks: string[]
}
