import { computed, shallowReactive, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import type { SavedComparison } from '../../src-main/shared/api/types.ts'
import { api, json, messageOf } from '../api/client.ts'
import type { Settings } from '../results/view/settings.ts'
import { useSettings } from '../results/view/useSettings.ts'
import { useRuns } from '../queue/store.ts'
import { compareRoute, FEWEST_RUNS, idsOf, MOST_RUNS, savedRoute } from '../runs/compare-route.ts'
import { settingsOf } from './saved.ts'

export interface Opened {
  ids: string[]
  settings: Settings
  saved?: SavedComparison
}

export interface ComparisonState {
  /** Undefined while there is none to show. */
  opened: ShallowRef<Opened | undefined>
  /** Why the comparison that the route asks for cannot be shown. */
  problem: ComputedRef<string | undefined>
  /** Compares other runs with the same settings. */
  change(ids: string[]): void
  adopt(saved: SavedComparison): void
}

/** The comparison that was open last, to which the bare route returns. */
let last: Opened | undefined

/** The comparison of the route: `?runs=ID,ID`, `?saved=ID`, or `?choose` for none. */
export function useComparison(): ComparisonState {
  const [route, router, runs] = [useRoute(), useRouter(), useRuns()]
  const opened = shallowRef<Opened>()
  const failure = shallowRef<string>()

  async function openSaved(id: string): Promise<Opened> {
    const saved: SavedComparison = await json(api.comparisons[':id'].$get({ param: { id } }))
    const ids = saved.runs.filter((run) => !saved.missing.includes(run))
    if (ids.length < FEWEST_RUNS)
      throw new Error(`“${saved.name}” has too few runs left; the others have been deleted.`)
    return { ids, settings: shallowReactive(settingsOf(saved.comparison)), saved }
  }

  async function resolve(): Promise<Opened | undefined> {
    const [ids, [saved]] = [idsOf(route.query.runs), idsOf(route.query.saved)]
    if (saved) return saved === opened.value?.saved?.id ? opened.value : openSaved(saved)
    if (ids.length === 0) return 'choose' in route.query || !last?.ids.every(runs.find) ? undefined : last
    if (ids.length < FEWEST_RUNS || ids.length > MOST_RUNS) {
      throw new Error(`A comparison takes ${FEWEST_RUNS} to ${MOST_RUNS} runs, and this address names ${ids.length}.`)
    }
    return { ids, settings: useSettings(String(ids)) }
  }

  watch(
    () => route.fullPath,
    async (path) => {
      if (route.path !== '/compare') return
      const outcome = await resolve().catch(messageOf)
      if (path !== route.fullPath) return
      ;[opened.value, failure.value] = typeof outcome === 'string' ? [undefined, outcome] : [outcome, undefined]
    },
    { immediate: true },
  )
  watch(opened, (now) => (last = now))

  return {
    opened,
    problem: computed(() => {
      const gone = runs.list && opened.value?.ids.find((id) => !runs.find(id))
      return gone ? `There is no run "${gone}" in this workspace. It may have been deleted.` : failure.value
    }),
    change(ids) {
      Object.assign(useSettings(String(ids)), opened.value!.settings, { camera: undefined })
      void router.push(compareRoute(ids))
    },
    adopt(saved) {
      opened.value = { ...opened.value!, saved }
      void router.replace(savedRoute(saved.id))
    },
  }
}
