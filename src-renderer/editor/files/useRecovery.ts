import { useAsyncState, watchDebounced } from '@vueuse/core'
import { computed, watch, type ComputedRef } from 'vue'
import type { Recovery } from '../../../src-main/shared/api/documents.ts'
import { api, json } from '../../api/client.ts'
import { useEditor } from '../document/store.ts'

/** A copy is kept after a pause in the editing, and at least this often during it, in milliseconds. */
const PACE = { debounce: 400, maxWait: 3000 }

/** Keeps a copy of unsaved work in the workspace, and lists the copies that a crash or a closed window left there. */
export function useRecovery(onFailure: (error: unknown) => void): {
  recoverable: ComputedRef<Recovery[]>
  forget(id: string): void
} {
  const editor = useEditor()
  const { unsaved } = api.documents
  const list = useAsyncState<Recovery[]>(() => json(unsaved.$get()), [], { onError: () => undefined })
  /** The id of the copy that this window keeps. */
  let kept: string | undefined
  // In order, so that a late write cannot bring back a copy that has been dropped.
  let queue: Promise<unknown> = Promise.resolve()
  const enqueue = (request: () => Promise<unknown>): void => void (queue = queue.then(request).catch(onFailure))

  function forget(id: string): void {
    list.state.value = list.state.value.filter((other) => other.id !== id)
    enqueue(() => unsaved[':id'].$delete({ param: { id } }))
  }

  function keep(): void {
    if (!editor.unsaved) return
    const { id, draft, origin } = editor
    const body = { name: draft.name || 'Untitled', file: origin.file?.id, text: JSON.stringify(draft) }
    enqueue(() => unsaved[':id'].$put({ param: { id }, json: body }))
  }

  watchDebounced([() => editor.draft, () => editor.origin], keep, PACE)
  watch([() => editor.id, () => editor.unsaved], ([id, isUnsaved]) => {
    if (kept) forget(kept)
    kept = isUnsaved ? id : undefined
  })
  return { recoverable: computed(() => list.state.value.filter(({ id }) => id !== editor.id)), forget }
}
