import { produce } from 'immer'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { RecentFile } from '../../../src-main/shared/api/documents.ts'
import { dimensionOf } from '../../../src-solver/model/schema.ts'
import { valueAt, type Path } from '../../../src-solver/model/describe.ts'
import { emptyModel } from '../library/templates.ts'
import { isItem, setAt, type Draft, type Selection } from '../draft/draft.ts'
import { renewLayers, touchesLayers, withLayers } from '../draft/layers.ts'
import { drawableOf } from './drawable.ts'
import { record, startHistory, travel } from './history.ts'

/** Where the open model came from, or was last saved. */
export interface Origin {
  /** Undefined when no copy of the model is anywhere, as after recovery. */
  draft?: Draft
  file?: RecentFile
  /** The file's own text, which is written back while the model is the same. */
  text?: string
}

/** Changes the draft in place, and may name what to select. */
export type Recipe = (draft: Draft) => Selection | void

/** The model in the editor, with its history and what is selected in it. */
export const useEditor = defineStore('editor', () => {
  const history = shallowRef(startHistory({ draft: emptyModel(), selection: ['general'] as Selection }))
  const draft = computed(() => history.value.states[history.value.now].draft)
  const origin = shallowRef<Origin>({ draft: draft.value })
  /** New for each model that is opened. Its unsaved work is kept under this id. */
  const id = ref<string>(crypto.randomUUID())
  const chosen = shallowRef<Selection>(['general'])
  const chosenStage = ref(0)

  const selection = computed((): Selection => {
    const gone = isItem(chosen.value) && valueAt(draft.value, chosen.value) === undefined
    return gone ? ['general'] : chosen.value
  })
  /** The stage whose soil and conditions are on show. */
  const stage = computed({
    get: () => Math.min(chosenStage.value, draft.value.stages.length - 1),
    set(index) {
      chosenStage.value = index
      if (selection.value[0] === 'stages') chosen.value = ['stages', index]
    },
  })
  const dimension = computed(() => dimensionOf(draft.value))
  const drawable = computed(() => drawableOf(draft.value))
  const unsaved = computed(() => draft.value !== origin.value.draft)
  const canUndo = computed(() => history.value.now > 0)
  const canRedo = computed(() => history.value.now < history.value.states.length - 1)

  function select(next: Selection): void {
    chosen.value = next
    if (next[0] === 'stages') chosenStage.value = next[1]
  }

  function edit(recipe: Recipe, gesture?: string): void {
    let selected = selection.value
    const edited = produce(draft.value, (changing) => {
      selected = recipe(changing) ?? selected
    })
    const next = touchesLayers(draft.value, edited) ? produce(edited, renewLayers) : edited
    if (next !== draft.value) history.value = record(history.value, { draft: next, selection: selected }, gesture)
    select(selected)
  }

  /** Sets one value. Typing in a field is one step of the history, until `seal`. */
  function set(path: Path, value: unknown, typed: boolean = false): void {
    edit((changing) => setAt(changing, path, value), typed ? JSON.stringify(path) : undefined)
  }

  function seal(): void {
    if (history.value.gesture) history.value = { ...history.value, gesture: undefined }
  }

  /** Undo and redo select what they change. */
  function step(by: -1 | 1): void {
    const from = history.value.now
    history.value = travel(history.value, by)
    if (history.value.now !== from) select(history.value.states[Math.max(from, history.value.now)].selection)
  }

  function open(given: Draft, from: Origin = { draft: given }, keptAs: string = crypto.randomUUID()): void {
    const model = withLayers(given)
    history.value = startHistory({ draft: model, selection: ['general'] })
    origin.value = from.draft === given ? { ...from, draft: model } : from
    id.value = keptAs
    chosenStage.value = 0
    select(['general'])
  }

  const state = { draft, drawable, origin, id, selection, stage, dimension, unsaved, canUndo, canRedo }
  return { ...state, select, edit, set, seal, step, open }
})
