import { formatNumber, type Problem } from '../../values/problems.ts'
import type { Boreholes } from './schema.ts'

/** Boreholes closer than this, in metres, stand in one place. */
const SAME_PLACE = 1e-3

/** The faults for which boreholes give no layers. */
export function* checkBoreholes({ logs, base, ...sides }: Boreholes, dimension: number): Generator<Problem> {
  for (const [i, { name, x, z, level, layers }] of logs.entries()) {
    const path = `boreholes.logs.${i}`
    const twin = logs.slice(0, i).find((log) => Math.hypot(log.x - x, dimension === 3 ? log.z - z : 0) < SAME_PLACE)
    if (twin) {
      const hint = dimension === 2 && twin.z !== z ? ', as plane strain has no z' : ''
      yield { path: `${path}.x`, message: `"${name}" stands in the same place as "${twin.name}"${hint}; move one` }
    }
    const rising = layers.findIndex(({ to }, k) => k > 0 && to <= layers[k - 1].to)
    if (rising > 0) {
      const [own, above] = [rising, rising - 1].map((k) => `${formatNumber(layers[k].to)} m`)
      const message = `is ${own}, but the layer above ends at ${above}; give each layer's bottom as a depth below the ground`
      yield { path: `${path}.layers.${rising}.to`, message }
    }
    if (base !== undefined && base >= level) {
      const ground = `the ground at "${name}" is at ${formatNumber(level)} m`
      yield { path: 'boreholes.base', message: `is at ${formatNumber(base)} m, but ${ground}; give a level below that` }
    }
  }
  for (const axis of (['x', 'z'] as const).slice(0, dimension - 1)) {
    const [from, to] = sides[axis] ?? [0, 1]
    if (from >= to) yield { path: `boreholes.${axis}`, message: 'must run from the lower value to the higher' }
  }
}
