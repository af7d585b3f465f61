import type { Draft } from '../draft/draft.ts'
import type { Origin } from '../document/store.ts'

export interface HeldModels {
  /** Notes that a run has stored this very state of a model. */
  add(draft: Draft, run: string): void
  has(draft: Draft): boolean
  /** Whether the editor has the only copy of its model. */
  isAtRisk(): boolean
}

/**
 * A run stores its model as written, so a model that was run need not be saved to be kept, until the run is deleted.
 * Each edit makes a new draft, and undo brings back the old one. `runs` is undefined until they are listed.
 */
export function useHeldModels(
  editor: { draft: Draft; origin: Origin; unsaved: boolean },
  runs: () => { id: string }[] | undefined,
): HeldModels {
  const holders = new WeakMap<Draft, string[]>()
  return {
    add: (draft, run) => void holders.set(draft, [...(holders.get(draft) ?? []), run]),
    has: (draft) => holders.has(draft),
    isAtRisk() {
      const ids = holders.get(editor.draft)
      if (!ids || (editor.origin.file && !editor.unsaved)) return editor.unsaved
      return runs()?.some(({ id }) => ids.includes(id)) === false
    },
  }
}
