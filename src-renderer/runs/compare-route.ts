import type { LocationQueryValue, RouteLocationRaw } from 'vue-router'

export const [FEWEST_RUNS, MOST_RUNS] = [2, 4]

/** The place that compares these runs: `/compare?runs=ID,ID`. */
export function compareRoute(ids: string[]): RouteLocationRaw {
  return { path: '/compare', query: { runs: ids.join(',') } }
}

export function savedRoute(id: string): RouteLocationRaw {
  return { path: '/compare', query: { saved: id } }
}

export function idsOf(query: LocationQueryValue | LocationQueryValue[] | undefined): string[] {
  return [...new Set([query].flat().flatMap((part) => part?.split(',') ?? []))].filter(Boolean)
}
