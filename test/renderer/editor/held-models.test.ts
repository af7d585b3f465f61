import { createPinia, setActivePinia } from 'pinia'
import { expect, test } from 'vitest'
import { useEditor } from '../../../src-renderer/editor/document/store.ts'
import { useHeldModels } from '../../../src-renderer/editor/files/useHeldModels.ts'
import { SLOPE } from './support.ts'

function opened(origin?) {
  setActivePinia(createPinia())
  const [editor, runs] = [useEditor(), [{ id: 'a' }]]
  editor.open(SLOPE, origin)
  return { editor, runs, held: useHeldModels(editor, () => runs) }
}

test('a model that was run is safe until it changes or its run is deleted', () => {
  const { editor, runs, held } = opened()
  editor.set(['name'], 'Run')
  expect(held.isAtRisk()).toBe(true)
  held.add(editor.draft, 'a')
  expect(held.isAtRisk()).toBe(false)
  editor.set(['name'], 'Changed since')
  expect(held.isAtRisk()).toBe(true)
  editor.step(-1)
  expect(held.isAtRisk()).toBe(false)
  runs.pop()
  expect(held.isAtRisk()).toBe(true)
})

test('a variant needs its run, unless a file has it', () => {
  const risks = [undefined, { draft: SLOPE, file: { id: 'f', fileName: 'slope.json' } }].map((origin) => {
    const { held } = opened(origin)
    held.add(SLOPE, 'deleted')
    return held.isAtRisk()
  })
  expect(risks).toEqual([true, false])
})
