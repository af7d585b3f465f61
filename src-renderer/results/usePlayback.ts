import { clamp, useIntervalFn } from '@vueuse/core'
import { computed, ref, type ComputedRef, type Ref } from 'vue'

const FRAME_MS = 110

export interface Playback {
  /** The frame to show. */
  position: ComputedRef<number>
  /** Whether the position keeps to the newest frame. */
  following: ComputedRef<boolean>
  playing: Readonly<Ref<boolean>>
  seek(frame: number): void
  follow(): void
  togglePlay(): void
}

/** The clock of the results. Play waits while `shown` lags, so that a slow machine skips no frame. */
export function usePlayback(frameCount: () => number, shown: () => number | undefined): Playback {
  const held = ref<number>()
  const last = computed(() => Math.max(frameCount() - 1, 0))
  const position = computed(() => held.value ?? last.value)
  const { isActive: playing, pause, resume } = useIntervalFn(advance, FRAME_MS, { immediate: false })

  function advance(): void {
    if (shown() !== position.value) return
    if (position.value < last.value) held.value = position.value + 1
    else follow()
  }

  function follow(): void {
    pause()
    held.value = undefined
  }

  function seek(frame: number): void {
    pause()
    held.value = clamp(frame, 0, last.value)
  }

  function togglePlay(): void {
    if (playing.value) return pause()
    held.value = position.value === last.value ? 0 : position.value
    resume()
  }

  return { position, following: computed(() => held.value === undefined), playing, seek, follow, togglePlay }
}
