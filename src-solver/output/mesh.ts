import type { Plan } from '../analysis/plan.ts'
import { indicesBetween, slotOf } from '../lattice/grid.ts'
import type { Mesh } from '../protocol.ts'

/** The mesh of a run, and the slot of each of its points. A cell that is dug and filled again has its last material. */
export function meshOf({ model, stages, points }: Plan): { mesh: Mesh; slots: Int32Array } {
  const { grid } = stages[0].body
  const { dimension, spacing, origin, counts, strides } = grid
  const names = Object.keys(model.materials)
  const materialOf = model.regions.map(({ material }) => names.indexOf(material ?? ''))
  const region = new Int32Array(grid.size).fill(-1)
  for (const body of new Set(stages.map((stage) => stage.body)))
    for (const slot of body.points) region[slot] = body.region[slot]

  const [cells, slots] = [new Int32Array(points.length), new Int32Array(points.length)]
  const lastRow = counts.map((count, axis) => (axis === 0 ? 0 : count - 1))
  let [cell, point] = [0, 0]
  for (const row of indicesBetween(Array<number>(dimension).fill(0), lastRow)) {
    for (let i = 0, slot = slotOf(grid, row); i < counts[0]; i++, cell++, slot += strides[0]) {
      if (region[slot] < 0) continue
      cells[point] = cell
      slots[point++] = slot
    }
  }
  const materials = Uint16Array.from(slots, (slot) => materialOf[region[slot]])
  return { mesh: { dimension, spacing, origin, counts, cells, materials }, slots }
}
