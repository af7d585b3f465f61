import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import type { RunDetail, RunRequest } from '../../../src-main/shared/api/types.ts'
import { useEditor } from '../document/store.ts'

export const BEGINNING = -1

/** The earlier run that the editor's model may go on from. Opening another model ends the tie. */
export const useStartingPoint = defineStore('starting-point', () => {
  const editor = useEditor()
  const tie = shallowRef<{ model: string; run: RunDetail }>()
  const stage = ref(BEGINNING)
  const run = computed(() => (tie.value?.model === editor.id ? tie.value.run : undefined))
  const from = computed((): RunRequest['from'] =>
    run.value && stage.value !== BEGINNING ? { run: run.value.id, stage: stage.value } : undefined,
  )

  function choose(earlier: RunDetail, end: number): void {
    tie.value = { model: editor.id, run: earlier }
    stage.value = end
  }

  return { run, stage, from, choose }
})
