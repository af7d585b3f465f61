/**
 * A scripted solver process. The name of the model's first stage picks the script, so that tests can make it refuse,
 * crash, fail or stall. It has two points, and every value that it sends follows from the step.
 */
import { setImmediate, setTimeout } from 'node:timers/promises'
import type { Model } from '../../src-solver/model/schema.ts'
import type { Column, ModelSize, SolverEvent, SolverRequest } from '../../src-solver/protocol.ts'

const HALFWAY = 2
let cancelled = false
let unacknowledged = 0

function send(event: SolverEvent): Promise<unknown> {
  return new Promise((resolve) => process.send!(event, resolve))
}

async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await setTimeout(5)
}

function sizeOf({ stages: [{ duration, timeStep }] }: Model): ModelSize {
  return { points: 2, unknowns: 6, steps: Math.round(duration / timeStep), duration }
}

async function sendFrame(index: number, time: number, pressure: number): Promise<void> {
  await until(() => unacknowledged < 2)
  unacknowledged++
  const fields = {
    pore_pressure: Float32Array.of(index, pressure),
    effective_stress: Float32Array.of(-1, -2, -3, 4, -5, -6, -7, 8),
  }
  await send({ type: 'frame', index, time, stage: 0, fields })
}

async function run(model: Model, threads: number): Promise<void> {
  const [{ name: script, timeStep }] = model.stages
  const size = sizeOf(model)
  const probes = Object.keys(model.probes)
  const columns: Column[] = [
    { name: 'time', group: 'time', owner: '', label: 'Time', unit: 's' },
    ...probes.map((owner): Column => ({ name: `${owner}.p`, group: 'probe', owner, label: 'Pressure', unit: 'Pa' })),
    { name: 'pid', group: 'solver', owner: '', label: 'Process id', unit: '' },
  ]
  const layout = { dimension: 2 as const, spacing: 0.5, origin: [0, 0], counts: [2, 2] }
  const mesh = { ...layout, cells: Int32Array.of(0, 3), materials: Uint16Array.of(0, 1) }
  await send({ type: 'started', size, mesh, columns, fields: ['pore_pressure', 'effective_stress'] })

  for (let step = 0; ; step++) {
    const values = Float64Array.of(step * timeStep, ...probes.map(() => step / 3), process.pid)
    if (script === 'nan-row' && step === HALFWAY) values[1] = NaN
    await send({ type: 'rows', values, step })
    if (step <= 4)
      await sendFrame(step, step * timeStep, script === 'infinite-frame' && step === HALFWAY ? Infinity : 10)
    const statistics = { steps: step, newtonIterations: step, linearIterations: 7, halvings: 0, threads, peakMemory: 1 }
    if (step === HALFWAY) {
      if (script === 'crash') throw new RangeError('the stand-in gave up')
      if (script === 'fail') return void send({ type: 'ended', status: 'failed', message: 'It diverged.', statistics })
      if (script === 'wait') await until(() => cancelled)
      // Blocks the event loop, as a very long step would.
      if (script === 'stall') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100_000)
    }
    if (cancelled || step === size.steps) {
      return void send({ type: 'ended', status: cancelled ? 'cancelled' : 'done', statistics })
    }
    await setImmediate()
  }
}

process.on('disconnect', () => process.exit())
process.on('message', (request: SolverRequest) => {
  if (request.type === 'quit') process.exit()
  else if (request.type === 'cancel') cancelled = true
  else if (request.type === 'stored') unacknowledged--
  else if (request.model.stages[0].name === 'refuse') {
    void send({ type: 'refused', problems: [{ path: 'probes.A', message: 'is outside the body' }] })
  } else if (request.type === 'check') void send({ type: 'checked', size: sizeOf(request.model) })
  else void run(request.model, request.threads)
})
