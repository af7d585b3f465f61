import type { DraftCondition } from '../draft/draft.ts'

export const PLANE = { format: 1, analysis: 'plane-strain' } as const
export const SIDES = { base: { face: 'ymin' }, left: { face: 'xmin' }, right: { face: 'xmax' } } as const
export const SUPPORTS: DraftCondition[] = [
  { on: 'base', type: 'fixed' },
  { on: 'left', type: 'roller' },
  { on: 'right', type: 'roller' },
]
