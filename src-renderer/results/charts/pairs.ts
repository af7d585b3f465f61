import type { Column } from '../../../src-solver/protocol.ts'
import type { Pair } from '../view/settings.ts'

export interface PairPreset {
  label: string
  pair: Pair
}

export function pairOf(x: string, y: string): Pair {
  return { x: { column: x, negated: false, log: false }, y: { column: y, negated: false, log: false } }
}

/** The plots of one history against another that engineers ask for most, where the columns allow them. */
export function presetsOf(columns: Column[]): PairPreset[] {
  const names = new Set(columns.map(({ name }) => name))
  const owners = (group: Column['group']): string[] => [
    ...new Set(columns.filter((column) => column.group === group).map(({ owner }) => owner)),
  ]
  const [probes, boundaries] = [owners('probe'), owners('reaction')]
  const presets = [
    ...probes.map((at) => ({ label: `Orbit of ${at}`, pair: pairOf(`${at}.ux`, `${at}.uy`) })),
    ...probes.map((at) => ({ label: `Stress path at ${at}`, pair: pairOf(`${at}.meanStress`, `${at}.q`) })),
    ...boundaries.flatMap((on) =>
      probes
        .slice(0, 1)
        .map((at) => ({ label: `Force on ${on} against displacement`, pair: pairOf(`${at}.uy`, `${on}.Fy`) })),
    ),
  ]
  return presets.filter(({ pair }) => names.has(pair.x.column) && names.has(pair.y.column))
}
