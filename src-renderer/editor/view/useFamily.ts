import { computed, type ComputedRef } from 'vue'
import { useLatest } from '../../api/useLatest.ts'
import type { Family } from './family.ts'
import type { Lattice } from './preview.ts'
import type { View } from './view.ts'

interface Point {
  lattice: Lattice
  slot: number
}

/** The family of the point in a slot of the lattice on show, as soon as the worker has found it. */
export function useFamily(view: View, slot: () => number | undefined): ComputedRef<Family | undefined> {
  const pointed = computed(slot)
  const point = computed((): Point | undefined => {
    const lattice = view.lattice.value
    return lattice && pointed.value !== undefined ? { lattice, slot: pointed.value } : undefined
  })
  const { result } = useLatest(
    () => point.value,
    async (asked) => ({ asked, family: await view.familyOf(asked.slot) }),
  )
  // The last family stays for the moment that the next takes, or it would flicker as the pointer moves.
  return computed(() =>
    point.value && result.value?.asked.lattice === point.value.lattice ? result.value.family : undefined,
  )
}
