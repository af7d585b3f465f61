import { expect, test } from 'vitest'
import { latestOf } from '../../../src-main/store/checkpoints.ts'
import type { Checkpoint } from '../../../src-solver/protocol.ts'
import { plant } from '../planted.ts'
import { openStore } from '../support.ts'
import { withDatabase } from './support.ts'

function checkpoint(kind: Checkpoint['kind'], stage: number, step: number, bytes = 10): Checkpoint {
  const arrays = { value: new Uint8Array(bytes).map((_, i) => (i + step) % 251), none: new Uint8Array() }
  return { version: 1, kind, stage, time: step, step, rows: step + 1, frames: 1, scalars: '{}', arrays }
}

function open() {
  const store = openStore()
  const { id, bytes } = plant(store)
  const steps = (): number[] => store.checkpoints.list(id).map(({ step }) => step)
  return { store, id, steps, added: () => store.runs.get(id)!.bytes - bytes }
}

test("every stage's end is kept, and only the newest checkpoint within a stage", async () => {
  const { store, id, steps, added } = open()
  const latest = (): number[] => latestOf(store.checkpoints.list(id)).map(({ step }) => step)
  await store.checkpoints.add(id, checkpoint('within-stage', 0, 1), 0)
  await store.checkpoints.add(id, checkpoint('stage-end', 0, 2), 0)
  expect(latest()).toEqual([2])
  await store.checkpoints.add(id, checkpoint('stage-end', 1, 3), 0)
  for (const step of [4, 5]) await store.checkpoints.add(id, checkpoint('within-stage', 2, step), 0)
  expect([steps(), latest(), added()]).toEqual([[2, 3, 5], [3, 5], 30])
  expect(store.runs.get(id)!.stageEnds).toEqual([0, 1])
})

test('a large checkpoint takes several calls, and the one before it counts until it is whole', async () => {
  const { store, id, steps } = open()
  await store.checkpoints.add(id, checkpoint('within-stage', 0, 1), 0)
  const large = checkpoint('within-stage', 0, 2, 9e6)
  const adding = store.checkpoints.add(id, large, 0)
  expect(steps()).toEqual([1])
  await adding
  expect(steps()).toEqual([2])
  const { arrays } = await store.checkpoints.read(store.checkpoints.list(id)[0])
  expect(Buffer.compare(arrays.value, large.arrays.value)).toBe(0)
})

test('one that was cut off never counts, and the next removes it', async () => {
  const { store, id, steps, added } = open()
  await store.checkpoints.add(id, checkpoint('within-stage', 0, 1), 0)
  const dying = openStore(store.folder)
  const adding = dying.checkpoints.add(id, checkpoint('within-stage', 0, 2, 9e6), 0)
  dying.close()
  await expect(adding).rejects.toThrow()
  expect([steps(), added() > 4e6]).toEqual([[1], true])
  await store.checkpoints.add(id, checkpoint('within-stage', 0, 3), 0)
  expect([steps(), added()]).toEqual([[3], 10])
})

test('one with changed bytes is not handed to a solver', async () => {
  const { store, id } = open()
  await store.checkpoints.add(id, checkpoint('within-stage', 0, 1), 0)
  withDatabase(store.folder, (db) => db.exec('UPDATE checkpoint_pieces SET data = zeroblob(10)'))
  await expect(store.checkpoints.read(store.checkpoints.list(id)[0])).rejects.toThrow('at 1 s is damaged')
})
