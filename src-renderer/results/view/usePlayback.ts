import { useIntervalFn } from '@vueuse/core'
import { minIndex } from 'd3-array'
import { computed, type ComputedRef, type Ref } from 'vue'
import { lastCommonStop, stopsOf, type Timeline } from './clock.ts'
import type { Settings } from './settings.ts'

const FRAME_MS = 110

export interface Playback {
  /** The clock's values at the slider's stops. */
  stops: ComputedRef<number[]>
  /** The value to show, and the stop nearest to it. */
  value: ComputedRef<number>
  position: ComputedRef<number>
  playing: Readonly<Ref<boolean>>
  /** Undefined keeps to the newest value that all runs have reached. */
  seek(value: number | undefined): void
  togglePlay(): void
}

/** Play waits while `shown`, the value in the picture, lags, so that a slow machine skips no frame. */
export function usePlayback(runs: () => Timeline[], settings: Settings, shown: () => number | undefined): Playback {
  const stops = computed(() => stopsOf(runs(), settings.clock))
  const newest = computed(() => lastCommonStop(runs(), settings.clock, stops.value) ?? 0)
  const value = computed(() => settings.moment ?? newest.value)
  const position = computed(() => minIndex(stops.value, (stop) => Math.abs(stop - value.value)))
  const { isActive: playing, pause, resume } = useIntervalFn(advance, FRAME_MS, { immediate: false })

  function advance(): void {
    if (shown() !== value.value) return
    if (position.value < stops.value.length - 1) settings.moment = stops.value[position.value + 1]
    else seek(value.value === newest.value ? undefined : value.value)
  }

  function seek(to: number | undefined): void {
    pause()
    settings.moment = to
  }

  function togglePlay(): void {
    if (playing.value) return pause()
    const atEnd = value.value === newest.value || position.value === stops.value.length - 1
    settings.moment = atEnd ? stops.value[0] : value.value
    resume()
  }

  return { stops, value, position, playing, seek, togglePlay }
}
