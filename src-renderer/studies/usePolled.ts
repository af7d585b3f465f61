import { useInterval } from '@vueuse/core'
import { useLatest, type Latest } from '../api/useLatest.ts'

const POLL_MS = 500

/** Loads again and again while its screen is open. A command line or a cluster may change a study at any time. */
export function usePolled<Result>(load: () => Promise<Result>): Latest<Result> {
  const tick = useInterval(POLL_MS)
  let last: { text: string; result: Result } | undefined
  return useLatest(
    () => tick.value,
    async () => {
      const result = await load()
      const text = JSON.stringify(result)
      // The same object again draws nothing anew.
      if (text !== last?.text) last = { text, result }
      return last.result
    },
  )
}
