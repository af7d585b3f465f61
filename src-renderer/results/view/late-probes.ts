import type { ShownRun } from './useRunData.ts'

type Probes = Record<string, number[]>

/** The probes and a new one, named P1, P2 and so on past any name that is taken. */
export function withProbe(probes: Probes, runs: ShownRun[], place: number[]): Probes {
  const taken = [probes, ...runs.map(({ detail }) => detail.model.probes)].flatMap(Object.keys)
  let number = 1
  while (taken.includes(`P${number}`)) number++
  return { ...probes, [`P${number}`]: place }
}
