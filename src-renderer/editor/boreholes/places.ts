/** From the places that a survey gives to those of a model. */
import { greatest, least } from 'd3-array'
import type { Log } from '../../../src-solver/model/boreholes/schema.ts'

/** In metres. Coordinates beyond this are those of a map. */
const FAR = 10_000

const toMillimetre = (value: number): number => Number(value.toFixed(3)) + 0

export function placed(logs: Log[], dimension: number, remarks: string[]): Log[] {
  if (dimension === 2 && logs.some(({ z }) => z !== logs[0].z)) {
    const pairs = logs.flatMap((a, i) =>
      logs.slice(i + 1).map((b) => ({ a, b, length: Math.hypot(b.x - a.x, b.z - a.z) })),
    )
    const { a, b, length } = greatest(pairs, (pair) => pair.length)!
    remarks.push(`The section runs from ${a.name} to ${b.name}. Each borehole's x is its distance along that line.`)
    const along = ({ x, z }: Log): number => ((x - a.x) * (b.x - a.x) + (z - a.z) * (b.z - a.z)) / length
    return logs.map((log) => ({ ...log, x: toMillimetre(along(log)), z: 0 }))
  }
  if (dimension === 2) logs = logs.map((log) => ({ ...log, z: 0 }))
  if (logs.every(({ x, z }) => Math.hypot(x, z) < FAR)) return logs
  const origin = least(logs, ({ x }) => x)!
  remarks.push(`The places are counted from ${origin.name}.`)
  return logs.map((log) => ({ ...log, x: toMillimetre(log.x - origin.x), z: toMillimetre(log.z - origin.z) }))
}
