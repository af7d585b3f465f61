import type { RunContext } from '../analysis/context.ts'
import type { StageSolver } from '../analysis/stage.ts'
import { shakenBase } from '../model/shaking.ts'
import { BaseMotion } from './base-motion.ts'
import { Envelopes } from './envelopes.ts'
import { pointFields, vectorReader, type PointReader } from './point-fields.ts'

/** What one stage gives to its frames. Every thread makes one, as the stage begins. */
export class StageOutput {
  /** Only where the model is shaken. */
  readonly base?: BaseMotion
  readonly readers: Record<string, PointReader>
  private readonly context: RunContext
  private readonly envelopes?: Envelopes
  /** The base's displacement at the last `update`. */
  travel?: number[]

  /** `travel` is that of the stage before. */
  constructor(context: RunContext, solver: StageSolver, travel?: number[]) {
    const { model } = context
    const base = shakenBase(model)
    this.context = context
    this.readers = pointFields(context, solver.equations)
    if (base !== undefined) {
      this.base = new BaseMotion(context, solver, base, travel)
      Object.assign(this.readers, this.motionFields(solver))
    }
    if (context.keepsEnvelopes) this.envelopes = new Envelopes(context, solver.equations, this.readers)
  }

  /** What a checkpoint within the stage must keep. */
  get arrays(): Record<string, Float32Array> {
    return this.envelopes?.arrays ?? {}
  }

  /** The stage's last frame has its envelopes too. */
  get lastReaders(): Record<string, PointReader> {
    return { ...this.readers, ...this.envelopes?.readers }
  }

  /** Takes in the state at the stage's start, or after a step. The whole team calls it. */
  update(): void {
    this.context.domain.team.barrier()
    this.travel = this.base?.displacement()
    this.envelopes?.update()
  }

  /** Follows the restoring of a checkpoint. Envelopes that it has not `kept` start from here. The whole team calls it. */
  resume(kept: string[] = []): void {
    if (Object.keys(this.arrays).some((name) => !kept.includes(name))) this.update()
    else this.travel = this.context.domain.team.broadcast(() => this.base?.displacement())
  }

  private motionFields({ equations }: StageSolver): Record<string, PointReader> {
    const { context } = this
    const { displacement } = this.readers
    const { dimension } = context.domain
    const rate = (address: number): PointReader =>
      equations.dynamic ? vectorReader(context, address) : (_, out) => void out.fill(0)
    return {
      relative_displacement: (slot, out) => {
        displacement(slot, out)
        for (let c = 0; c < dimension; c++) out[c] -= this.travel![c]
      },
      velocity: rate(context.state.now.rate),
      acceleration: rate(context.state.now.acceleration),
    }
  }
}
