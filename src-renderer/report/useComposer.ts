/** The layout that is being composed: its changes and their undoing, its keeping in the workspace, and its preview. */
import { useDebouncedRefHistory, watchDebounced } from '@vueuse/core'
import { computed, shallowRef, watch, type ComputedRef, type Ref, type ShallowRef } from 'vue'
import type { Layout, Preview, SubjectId } from '../../src-main/shared/report/layout.ts'
import type { Section } from '../../src-main/shared/report/sections.ts'
import { api, json } from '../api/client.ts'
import { useLatest, type Latest } from '../api/useLatest.ts'

const PAUSE_MS = 300

export interface Composer {
  /** Replace it; do not change it in place. */
  layout: ShallowRef<Layout>
  sections: ComputedRef<Section[]>
  setSections(sections: Section[]): void
  undo(): void
  canUndo: Ref<boolean>
  /** With the sections that it was made of, which may have been changed since. */
  preview: Latest<Preview & { sections: Section[] }>
  /** Why the layout could not be kept. */
  fault: ShallowRef<unknown>
}

export function useComposer(subject: SubjectId, first: Layout, usual: Section[]): Composer {
  const layout = shallowRef(first)
  const fault = shallowRef<unknown>()
  const { undo, canUndo } = useDebouncedRefHistory(layout, { debounce: PAUSE_MS, capacity: 100 })
  // Each change is sent at once and in its order, so that the last is kept even if the screen is left.
  let saving: Promise<unknown> = Promise.resolve()
  watch(layout, (changed) => {
    saving = saving.then(async () => {
      if (changed !== layout.value) return
      const sent = api.reports.draft.$put({ json: { subject, layout: changed } })
      fault.value = await sent.then(() => undefined).catch((error: unknown) => error)
    })
  })
  const settled = shallowRef(first)
  watchDebounced(layout, (changed) => (settled.value = changed), { debounce: PAUSE_MS })
  const preview = useLatest(
    () => settled.value,
    async (asked) => {
      const sections = asked.sections ?? usual
      return {
        ...(await json(api.reports.preview.$post({ json: { subject, layout: { ...asked, sections } } }))),
        sections,
      }
    },
  )
  return {
    ...{ layout, undo, canUndo, preview, fault },
    sections: computed(() => layout.value.sections ?? usual),
    setSections: (sections) => (layout.value = { ...layout.value, sections }),
  }
}
