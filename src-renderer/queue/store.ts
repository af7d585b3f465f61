import { useEventListener } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { RunEdit, RunRequest, RunsEvent, RunSummary } from '../../src-main/shared/api/types.ts'
import { api, json } from '../api/client.ts'
import { isActive } from './status.ts'

/** The workspace's runs, newest first, kept current by the backend's events. */
export const useRuns = defineStore('runs', () => {
  /** Undefined until the first event. */
  const list = shallowRef<RunSummary[]>()
  const disconnected = ref(false)
  /** The run that Results showed last. */
  const lastOpened = ref<string>()
  const activeCount = computed(() => list.value?.filter(isActive).length ?? 0)

  const events = new EventSource(api.events.$path())
  useEventListener(events, 'runs', (event: MessageEvent<string>) => {
    list.value = JSON.parse(event.data) as RunsEvent
    disconnected.value = false
  })
  useEventListener(events, 'error', () => (disconnected.value = true))

  function find(id: string | undefined): RunSummary | undefined {
    return list.value?.find((run) => run.id === id)
  }

  async function start(request: RunRequest): Promise<string> {
    const run = await json(api.runs.$post({ json: request }))
    // The answer can come before the event that lists the run.
    if (!find(run.id)) list.value = [run, ...(list.value ?? [])]
    return run.id
  }

  async function cancel(id: string): Promise<void> {
    await api.runs[':id'].cancel.$post({ param: { id } })
  }

  async function edit(id: string, change: RunEdit): Promise<void> {
    await api.runs[':id'].$patch({ param: { id }, json: change })
  }

  async function remove(id: string): Promise<void> {
    await api.runs[':id'].$delete({ param: { id } })
  }

  return { list, disconnected, lastOpened, activeCount, find, start, cancel, edit, remove }
})
