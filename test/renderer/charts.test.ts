import { expect, test } from 'vitest'
import { groupCharts } from '../../src-main/shared/histories/histories.ts'
import { thin } from '../../src-main/shared/charts/thin.ts'
import type { Column } from '../../src-solver/protocol.ts'

function outline(group: 'probe' | 'energy' | 'solver', members: string[][]): string[] {
  const columns = members.map(([owner, label, unit]): Column => ({ name: owner + label, group, owner, label, unit }))
  return groupCharts(group, columns, new Map()).map(
    ({ chart: { y, series } }) => `${y.label}: ${series.map(({ name }) => name)}`,
  )
}

test('probes share a chart for each quantity', () => {
  const members = [
    ['A', 'Sway', 'm'],
    ['A', 'Heave', 'm'],
    ['B', 'Sway', 'm'],
  ]
  expect(outline('probe', members)).toEqual(['Sway: A,B', 'Heave: A'])
})

test('energies share one chart, and pure numbers have one each', () => {
  expect(
    outline('energy', [
      ['', 'Kinetic', 'J'],
      ['', 'Stored', 'J'],
    ]),
  ).toEqual(['Energy: Kinetic,Stored'])
  expect(
    outline('solver', [
      ['', 'Iterations', ''],
      ['', 'Residual', ''],
    ]),
  ).toHaveLength(2)
})

test('thinning keeps the ends and every spike, in order', () => {
  const values = Array.from({ length: 100_000 }, (_, i) => Math.sin(i / 5000))
  values[31_415] = 9
  values[31_416] = -9
  const kept = thin([values], 500)
  expect(kept.length).toBeLessThanOrEqual(502)
  expect(kept).toEqual(expect.arrayContaining([0, 31_415, 31_416, 99_999]))
  expect(kept).toEqual(kept.toSorted((a, b) => a - b))
})
