/** Edits of the boreholes by hand. Each changes its draft in place. */
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { toSI } from '../../forms/quantity.ts'
import { copyOf, type Draft } from '../draft/draft.ts'
import { remove } from '../draft/items.ts'
import { namesIn } from '../draft/names.ts'
import { APART, applyBoreholes } from './apply.ts'

/** A copy of the last borehole, beside it. The first has one layer, and sets the model up as a table would. */
export function addBorehole(draft: Draft): void {
  const logs = draft.boreholes?.logs
  if (!logs) {
    const soil = namesIn(draft, 'materials').at(-1) ?? 'sand'
    const log = { name: 'BH1', x: 0, z: 0, level: 0, layers: [{ soil, to: 10 }] }
    applyBoreholes(
      draft,
      { logs: [log], soils: [[soil, {}]], taken: {}, remarks: [] },
      { analysis: draft.analysis, keep: false },
    )
    return
  }
  let count = logs.length + 1
  while (logs.some(({ name }) => name === `BH${count}`)) count++
  const x = tidy(Math.max(...logs.map((log) => toSI(log.x, 'length') ?? 0)) + APART)
  logs.push({ ...copyOf(logs.at(-1)!), name: `BH${count}`, x })
}

/** The last borehole takes the layers with it. */
export function removeBorehole(draft: Draft, index: number): void {
  draft.boreholes!.logs.splice(index, 1)
  if (draft.boreholes!.logs.length > 0) return
  delete draft.boreholes
  while (draft.regions[0]?.layer) remove(draft, ['regions', 0])
}

/** Halfway to the next bottom, or as thick again after the last. */
export function insertLayer(draft: Draft, index: number, after: number): void {
  const { layers } = draft.boreholes!.logs[index]
  const [above = 0, own = 0, below] = [-1, 0, 1].map((step) => toSI(layers[after + step]?.to, 'length'))
  const beside = [layers[after].soil, layers[after + 1]?.soil]
  const soil = namesIn(draft, 'materials').find((name) => !beside.includes(name)) ?? layers[after].soil
  layers.splice(after + 1, 0, { soil, to: tidy(below === undefined ? 2 * own - above : (own + below) / 2) })
}
