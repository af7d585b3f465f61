import { expect, test } from 'vitest'
import { boxModel, on } from '../../solver/support.ts'
import { solved } from '../solved.ts'
import { composed, tableIn } from './support.ts'

const SUPPORTS = [...on('left right', 'roller'), ...on('base', 'fixed')]
const stageOf = (name, value, more = {}) => ({
  ...{ name, type: 'static', duration: 1, timeStep: 0.5, ...more },
  conditions: [...SUPPORTS, ...on('top', 'drained'), ...on('top', 'pressure', { value })],
})
const column = (stages, more = {}) => solved(boxModel([2, 6], 1, [], { probes: { A: [1, 6] }, stages, ...more }))

async function reportOn({ store, run }, ...types) {
  const sections = types.map((type) => (typeof type === 'string' ? { type } : type))
  return (await composed(store, [run], sections)).report
}

test('a light load on heavy ground has the results that it has on weightless ground', async () => {
  for (const more of [{}, { gravity: true }]) {
    const report = await reportOn(column([stageOf('Load', 0.5)], more), 'summary', 'peaks')
    expect(tableIn(report, 'Key results')[0]).toMatchObject({ Result: 'Greatest settlement', Where: 'Probe A' })
    expect(tableIn(report, 'Peak and final')[0].History).toBe('Vertical displacement at A')
  }
})
