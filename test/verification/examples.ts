import { readFileSync } from 'node:fs'
import { relativeError } from '../solver/support.ts'

const read = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url), 'utf8')

export const example = (name) => ({ ...JSON.parse(read(`${name}.json`)), output: { frames: 1 } })

/** A column example in plane strain, where it is just as one-dimensional. */
export function planeColumn(name, spacing) {
  const file = example(name)
  const { back, front, ...boundaries } = file.boundaries
  const conditions = file.stages[0].conditions.filter(({ on }) => ![back, front].includes(file.boundaries[on]))
  return {
    ...file,
    analysis: 'plane-strain',
    lattice: { spacing },
    regions: [{ box: { min: [0, 0], max: [0.4, 10] }, material: 'soil' }],
    boundaries,
    stages: [{ ...file.stages[0], conditions }],
    probes: Object.fromEntries(Object.entries(file.probes).map(([probe, place]) => [probe, place.slice(0, 2)])),
  }
}

/** The error in per cent of each column of an example's reference, whose times must be among the history's. */
export function errorsAgainst(name, history) {
  const [head, ...rows] = read(`${name}.reference.csv`)
    .trim()
    .split('\n')
    .map((line) => line.split(','))
  const every = (history.time.length - 1) / (rows.length - 1)
  const errors = head.slice(1).map((column, c) => {
    const actual = history[column].filter((_, step) => step % every === 0)
    return [
      column,
      100 *
        relativeError(
          actual,
          rows.map((row) => Number(row[c + 1])),
        ),
    ]
  })
  return Object.fromEntries(errors)
}
