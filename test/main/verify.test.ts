import { expect, test } from 'vitest'
import { measure } from '../../bench/process.ts'
import { judge, loadCases, selectCases, type Case } from '../../bench/verification.ts'

function caseWith(...errors: number[]): Case {
  return { name: 'trial', measure: async () => errors.map((error) => ({ quantity: 'p', error, limit: 1, unit: '%' })) }
}

test('cases are chosen by name or pattern, and an unknown name is refused', async () => {
  const cases = await loadCases()
  const names = (...patterns: string[]): string[] => selectCases(cases, patterns).map(({ name }) => name)
  expect(names()).toEqual(expect.arrayContaining(['column-sine', 'strip-wave', 'strip-wave-coarse']))
  expect(names('strip-wave')).toEqual(['strip-wave'])
  expect(names('column-step*')).toEqual(['column-step', 'column-step-sdirk2'])
  expect(() => names('column-sin')).toThrow('did you mean "column-sine"')
})

test('a case passes only if it measures something, and all of that is within its limit', async () => {
  const broken: Case = { name: 'trial', measure: () => Promise.reject(new Error('no history')) }
  const results = await Promise.all(
    [caseWith(0.5, 1), caseWith(0.5, 1.01), caseWith(NaN), caseWith(), broken].map(judge),
  )
  expect(results.map(({ passed }) => passed)).toEqual([true, false, false, false, false])
  expect(results[1].rows[1]).toEqual(['trial', 'p', '1.01 %', '1 %', 'MISS', ''])
})

test.runIf(process.platform === 'linux')("peak memory counts a process's children", async () => {
  const hungry = 'const held = Buffer.alloc(3e8, 1); setTimeout(() => held.length, 2000)'
  const parent = `require('node:child_process').spawnSync(process.execPath, ['-e', '${hungry}'])`
  expect((await measure(process.execPath, ['-e', parent])).peakMemory).toBeGreaterThan(3e8)
})
