/** The user's choices in the charts' tabs. What cannot be read takes its default. */
import { z } from 'zod'
import { chartEditsSchema } from '../../../src-main/shared/charts/edits.ts'
import { consolidationRequestSchema, siteRequestSchema } from '../../../src-main/shared/findings/findings.ts'

const { probe, vertical, axis } = siteRequestSchema.shape

/** `part` is the one that a tab of several shows. */
const tabChoices = z.object({
  part: z.string().optional(),
  probe,
  vertical,
  axis,
  times: consolidationRequestSchema.shape.times,
})

export const chartChoicesSchema = z
  .object({
    /** By the id of their chart. */
    edits: z.record(z.string(), chartEditsSchema).catch({}),
    tabs: z.record(z.string(), tabChoices).catch({}),
  })
  .catch({ edits: {}, tabs: {} })

export type TabChoices = z.output<typeof tabChoices>
