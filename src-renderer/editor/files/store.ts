import { useAsyncState, useFileDialog } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import type { OpenedDocument, RecentFile, Recovery } from '../../../src-main/shared/api/documents.ts'
import type { Problem } from '../../../src-solver/values/problems.ts'
import { api, json, problemsOf } from '../../api/client.ts'
import { useStartingPoint } from './useStartingPoint.ts'
import { useRuns } from '../../queue/store.ts'
import { sameJson, toText, type Draft } from '../draft/draft.ts'
import { useEditor, type Origin } from '../document/store.ts'
import { writtenModel } from '../../launch/written.ts'
import { useHeldModels } from './useHeldModels.ts'
import { useRecovery } from './useRecovery.ts'

export const EDITOR_PATH = '/model/edit'

export type Answer = 'save' | 'discard' | 'cancel'

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/json' }))
  Object.assign(document.createElement('a'), { href, download: fileName }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

/** How models come into the editor, and leave it for a file or a run. */
export const useFiles = defineStore('files', () => {
  const [editor, runs, router] = [useEditor(), useRuns(), useRouter()]
  const startingPoint = useStartingPoint()
  const held = useHeldModels(editor, () => runs.list)
  const { documents } = api
  const quietly = { onError: () => undefined, resetOnExecute: false }
  const { state: info } = useAsyncState(() => json(api.info.$get()), undefined, quietly)
  const { state: recent, execute: listRecent } = useAsyncState<RecentFile[]>(
    () => json(documents.recent.$get()),
    [],
    quietly,
  )
  const upload = useFileDialog({ accept: '.json,application/json', multiple: false, reset: true })
  /** What last went wrong, for the user to read. */
  const refusal = shallowRef<{ title: string; problems: Problem[] }>()
  /** Set while the user is asked about unsaved changes. */
  const answer = shallowRef<(answer: Answer) => void>()
  const starting = ref(false)
  const recovery = useRecovery((error) => report('Unsaved work cannot be kept for recovery', error))

  function report(title: string, error: unknown): void {
    refusal.value = { title, problems: problemsOf(error) }
  }

  async function attempt<Result>(failure: string, action: () => Promise<Result>): Promise<Result | undefined> {
    refusal.value = undefined
    try {
      return await action()
    } catch (error) {
      report(failure, error)
    } finally {
      void listRecent()
    }
  }

  /** False if the user closes the dialog, or the file cannot be written. */
  async function save(askWhere: boolean = false): Promise<boolean> {
    const { draft, origin, id } = editor
    const text = origin.text !== undefined && sameJson(draft, origin.draft) ? origin.text : toText(draft)
    const known = askWhere ? undefined : origin.file
    const request = { id: known?.id, fileName: known?.fileName ?? (draft.name || 'model'), text }
    const file = await attempt('The model was not saved', () => json(documents.save.$post({ json: request })))
    if (!file) return false
    if (!file.path) download(file.fileName, text)
    if (editor.id === id) editor.origin = { draft, file, text }
    return true
  }

  async function mayDiscard(): Promise<boolean> {
    if (!held.isAtRisk()) return true
    answer.value?.('cancel')
    const choice = await new Promise<Answer>((resolve) => (answer.value = resolve))
    answer.value = undefined
    return choice === 'discard' || (choice === 'save' && save())
  }

  /** Puts a model in the editor in place of the one that is there, if the user agrees to lose that one's changes. */
  async function start(model: Draft, origin?: Origin, keptAs?: string): Promise<void> {
    if (!(await mayDiscard())) return
    editor.open(model, origin, keptAs)
    await router.push(EDITOR_PATH)
  }

  async function receive(name: string, opening: Promise<OpenedDocument | null>): Promise<void> {
    const opened = await attempt(`${name} cannot be opened`, () => opening)
    if (!opened) return
    const { model, file, text, unread } = opened
    await start(model as Draft, { draft: model as Draft, file, text })
    if (unread.length > 0) refusal.value = { title: 'The files that the model names were not read', problems: unread }
  }

  function openUpload(file: File): Promise<void> {
    return receive(file.name, json(documents.upload.$post({ query: { name: file.name } }, { init: { body: file } })))
  }
  upload.onChange((files) => files?.[0] && void openUpload(files[0]))

  function open(): void {
    if (info.value?.fileDialogs) void receive('The file', json(documents.open.$post()))
    else upload.open()
  }

  function openRecent({ id, fileName }: RecentFile): Promise<void> {
    return receive(fileName, json(documents.recent[':id'].$post({ param: { id } })))
  }

  /** False if the user keeps the model that was open. */
  async function startFromRun(id: string, model: Draft): Promise<boolean> {
    const before = editor.id
    await start(model)
    if (editor.id !== before) held.add(editor.origin.draft!, id)
    return editor.id !== before
  }

  async function openRun(id: string): Promise<void> {
    await router.replace(EDITOR_PATH)
    const model = await attempt('The run’s model cannot be opened', () => writtenModel(id))
    if (model) await startFromRun(id, model)
  }

  async function recover({ id, file }: Recovery): Promise<void> {
    await attempt('The model cannot be recovered', async () => {
      const { text } = await json(documents.unsaved[':id'].$get({ param: { id } }))
      await start(JSON.parse(text) as Draft, { file: recent.value.find((other) => other.id === file) }, id)
    })
  }

  async function run(): Promise<void> {
    if (starting.value) return
    starting.value = true
    const { draft, unsaved } = editor
    const id = await attempt('The model cannot be run', () => runs.start({ model: draft, from: startingPoint.from }))
    starting.value = false
    if (!id) return
    if (unsaved || held.has(draft)) held.add(draft, id)
    await router.push(`/results/${id}`)
  }

  const state = { info, recent, refusal, answer, starting, ...recovery }
  return { ...state, start, startFromRun, open, openUpload, openRecent, openRun, recover, save, run }
})
