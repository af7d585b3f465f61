import { useAsyncState, useFileDialog } from '@vueuse/core'
import { shallowRef, type ShallowRef } from 'vue'
import type { OpenedModel } from '../../src-main/api/types.ts'
import type { Problem } from '../../src-solver/model/problems.ts'
import { api, json, problemsOf } from '../api/client.ts'
import { useModel } from './store.ts'

export interface RefusedFile {
  title: string
  problems: Problem[]
}

/** Opens a model file, through the shell's own dialog where it has one, and else by upload. */
export function useOpenFile(): { choose(): void; refused: ShallowRef<RefusedFile | undefined> } {
  const store = useModel()
  const refused = shallowRef<RefusedFile>()
  const { state: info } = useAsyncState(() => json(api.info.$get()), undefined, { onError: () => undefined })
  const upload = useFileDialog({ accept: '.json,application/json', multiple: false, reset: true })

  async function receive(name: string, answer: Promise<OpenedModel | null>): Promise<void> {
    try {
      const opened = await answer
      if (opened) store.open(opened)
      refused.value = undefined
    } catch (error) {
      refused.value = { title: `${name} cannot be opened`, problems: problemsOf(error) }
    }
  }

  upload.onChange((files) => {
    const file = files?.[0]
    if (!file) return
    void receive(file.name, json(api.models.read.$post({ query: { name: file.name } }, { init: { body: file } })))
  })

  function choose(): void {
    if (info.value?.fileDialogs) void receive('The file', json(api.models.open.$post()))
    else upload.open()
  }

  return { choose, refused }
}
