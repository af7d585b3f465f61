import { setImmediate } from 'node:timers/promises'
import { formatPlace, refuse } from '../../../src-solver/values/problems.ts'
import type { Line } from '../../shared/findings/findings.ts'
import { quadratureOf, sectionOf } from '../../shared/findings/force-weights.ts'
import { resultantOf, type LineForces } from '../../shared/findings/forces.ts'
import { lengthOf } from '../../shared/findings/stretches.ts'
import type { RunReader } from './reader.ts'

/** The force across a line in each frame. `forceFindings` makes charts and figures of it. */
export async function forcesAcross(reader: RunReader, line: Line): Promise<LineForces> {
  for (const end of [line.from, line.to]) reader.checkPlace(end)
  const named = `The line from ${formatPlace(line.from)} to ${formatPlace(line.to)}`
  if (lengthOf(line) === 0) refuse('', `${named} has no length`)
  const section = sectionOf(line)
  const quadratureAt = reader.perLattice((lattice) => quadratureOf(lattice, section))
  const frames: LineForces['frames'] = []
  for (const { index } of reader.run.frames) {
    const quadrature = quadratureAt(index)
    const fields = ['effective_stress', 'pore_pressure', 'darcy_flux']
    const samples = fields.map((field) => reader.sample(index, field, quadrature.weights))
    frames.push(resultantOf(reader.run.model, section, quadrature, samples))
    await setImmediate()
  }
  if (frames.every(({ size }) => size === 0)) refuse('', `${named} does not pass through the soil`)
  return { line, frames }
}
