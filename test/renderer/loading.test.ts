import { expect, test, vi } from 'vitest'
import { effectScope, nextTick, ref } from 'vue'
import { useLatest } from '../../src-renderer/api/useLatest.ts'

function setUp() {
  const wanted = ref(1)
  const loads = new Map<number, PromiseWithResolvers<string>>()
  const scope = effectScope()
  const latest = scope.run(() =>
    useLatest(
      () => wanted.value,
      (request) => loads.set(request, Promise.withResolvers()).get(request)!.promise,
    ),
  )!
  async function ask(request: number): Promise<void> {
    wanted.value = request
    await nextTick()
  }
  return { ...latest, ask, loads, scope }
}

test('requests made during a load are dropped, all but the last', async () => {
  const { ask, loads, result } = setUp()
  for (const request of [2, 3, 4]) await ask(request)
  expect([...loads.keys()]).toEqual([1])
  loads.get(1)!.resolve('first')
  await vi.waitFor(() => expect([...loads.keys()]).toEqual([1, 4]))
  loads.get(4)!.resolve('last')
  await vi.waitFor(() => expect(result.value).toBe('last'))
})

test('a failure is reported, and the next success clears it', async () => {
  const { ask, loads, error } = setUp()
  loads.get(1)!.reject('broken')
  await vi.waitFor(() => expect(error.value).toBe('broken'))
  await ask(2)
  loads.get(2)!.resolve('mended')
  await vi.waitFor(() => expect(error.value).toBeUndefined())
})

test('nothing more is loaded once the screen has closed', async () => {
  const { ask, loads, result, scope } = setUp()
  await ask(2)
  scope.stop()
  loads.get(1)!.resolve('first')
  await vi.waitFor(() => expect(result.value).toBe('first'))
  expect([...loads.keys()]).toEqual([1])
})
