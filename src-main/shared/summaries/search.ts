import type { RunSummary } from '../api/types.ts'

function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase()
}

/** The runs that have every word of `search` in their name, notes, id, status or kind, whatever the case and accents. */
export function searchRuns(runs: RunSummary[], search: string): RunSummary[] {
  const words = folded(search).split(/\s+/)
  return runs.filter(({ name, notes, id, status, example, analysis }) => {
    const text = folded([name, notes, id, status, example, analysis].join('\n'))
    return words.every((word) => text.includes(word))
  })
}
