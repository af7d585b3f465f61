import type { RunContext } from '../analysis/context.ts'
import { SINGLE } from '../kernels/precision.ts'
import type { Range } from '../kernels/program.ts'
import { widthOf } from '../model/fields.ts'
import type { Mesh } from '../protocol.ts'
import { meshOf } from './mesh.ts'
import type { PointReader } from './point-fields.ts'

export type FrameFields = Record<string, Float32Array>

const MOST_COMPONENTS = 6
const POINTS_PER_TASK = 2048

/** Reads the fields at the points of the mesh. Every thread makes one, and they share the points. */
export class FrameTaker {
  /** Only the leader has it. */
  mesh: Mesh | undefined
  private readonly context: RunContext
  private readonly slots: Int32Array
  private readonly tasks: Range[]
  /** Room for two fields, so that the others can read the next while the leader copies one out. */
  private readonly buffers: Float32Array[]

  constructor(context: RunContext) {
    const { team, heap } = context.domain
    const { address, count } = team.broadcast(() => {
      const { mesh, slots } = meshOf(context.model, context.plan!.cells)
      this.mesh = mesh
      return { address: heap.store(slots), count: slots.length }
    })
    this.context = context
    this.slots = heap.integers(address, count)
    this.buffers = [0, 1].map(() =>
      heap.singles(team.allocate(SINGLE * MOST_COMPONENTS * count), MOST_COMPONENTS * count),
    )
    this.tasks = Array.from({ length: Math.ceil(count / POINTS_PER_TASK) }, (_, i) => ({
      start: i * POINTS_PER_TASK,
      end: Math.min(count, (i + 1) * POINTS_PER_TASK),
    }))
  }

  /** The whole team calls it, and the leader gets the fields. They are zero where there is no soil. */
  take(readers: Record<string, PointReader>): FrameFields {
    const { slots } = this
    const { team, dimension } = this.context.domain
    const { soilIndex } = this.context.memory
    const components = new Float64Array(MOST_COMPONENTS)
    const fields: FrameFields = {}
    team.barrier()
    for (const [index, [name, read]] of Object.entries(readers).entries()) {
      const values = this.buffers[index % 2]
      const width = widthOf(name, dimension)
      team.each(this.tasks, ({ start, end }) => {
        for (let point = start; point < end; point++) {
          if (soilIndex[slots[point]] < 0) components.fill(0)
          else read(slots[point], components)
          for (let c = 0; c < width; c++) values[width * point + c] = components[c]
        }
      })
      if (team.leads) fields[name] = values.slice(0, width * slots.length)
    }
    return fields
  }
}
