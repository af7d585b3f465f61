/** The state that the panels of a Results or Compare screen share. Results is a comparison of one run. */
import { createInjectionState } from '@vueuse/core'
import { computed, ref, type ComputedRef, type Ref, type ShallowRef } from 'vue'
import type { Range } from '../../../src-main/shared/fields/colours.ts'
import { sizesOf } from '../../../src-main/shared/pictures/picture.ts'
import { useLatestOf } from '../../api/useLatest.ts'
import { shapeOf, type Drawing, type Look } from '../../../src-main/shared/pictures/drawing.ts'
import type { Tool } from '../../viewport/marks.ts'
import type { Painter } from '../../viewport/painter.ts'
import { usePainter } from '../../viewport/usePainter.ts'
import { fitSettings } from './fitting.ts'
import { drawingsOf, legendsOf, picturesOf, type Legend } from './legends.ts'
import { fetchRange } from './requests.ts'
import { loadScene, sceneRequest, shownOf, type Scene } from './scene.ts'
import type { Settings } from './settings.ts'
import { useFraming, type Framing } from './useFraming.ts'
import { usePlayback, type Playback } from './usePlayback.ts'
import type { ShownRun } from './useRunData.ts'

export interface View {
  runs: ComputedRef<ShownRun[]>
  /** Shallowly reactive: replace a value, do not change it in place. */
  settings: Settings
  /** Whether the runs are all plane or all 3D. Only then have they a scene. */
  alike: boolean
  playback: Playback
  framing: Framing
  painter: Readonly<ShallowRef<Painter | undefined>>
  tool: Ref<Tool>
  /** The only frames that are held in memory. */
  scene: ShallowRef<Scene | undefined>
  error: ComputedRef<unknown>
  look: ComputedRef<Look>
  legends: ComputedRef<Legend[]>
  drawings: ComputedRef<Drawing[]>
  /** Whether the whole run's range is still being read. */
  scanning: ComputedRef<boolean>
}

/** The runs must stay the same ones while it lasts; they may go on. */
function createView(source: () => ShownRun[], settings: Settings): View {
  const runs = computed(source)
  const details = runs.value.map(({ detail }) => detail)
  const ids = details.map(({ id }) => id)
  Object.assign(settings, fitSettings(settings, details))
  const { dimension } = runs.value[0].mesh
  const alike = runs.value.every(({ mesh }) => mesh.dimension === dimension)

  const playback: Playback = usePlayback(source, settings, () => scene.value?.value)
  const { result: scene, error } = useLatestOf(
    () => (alike ? sceneRequest(runs.value, settings, playback.value.value) : undefined),
    (request) => loadScene(runs.value, request),
  )
  const scan = useLatestOf(
    () => {
      const frames = runs.value.map(({ detail }) => detail.frames.length)
      return settings.range === 'run' ? { shown: shownOf(settings), frames } : undefined
    },
    async ({ shown }) => ({ shown, range: await fetchRange(ids, shown) }),
  )
  // The frame's own range stands in while this is being read.
  const overRun = computed((): Range | undefined => {
    const scanned = settings.range === 'run' ? scan.result.value : undefined
    return scene.value && JSON.stringify(scanned?.shown) === JSON.stringify(shownOf(scene.value))
      ? scanned?.range
      : undefined
  })

  const look = computed((): Look => ({
    style: settings.style,
    cut: settings.cut,
    magnification: settings.magnification,
  }))
  const shapes = computed(() => scene.value?.panes.map(({ picture }) => shapeOf(picture, look.value)) ?? [])
  const legends = computed(() => (scene.value ? legendsOf(scene.value, settings, [overRun.value]) : []))
  const sizes = computed(() => sizesOf(scene.value ? picturesOf(scene.value) : []))
  return {
    runs,
    settings,
    alike,
    playback,
    framing: useFraming(() => (alike ? runs.value : runs.value.slice(0, 1)), settings),
    painter: usePainter(dimension === 3),
    tool: ref('move'),
    scene,
    error: computed(() => error.value ?? scan.error.value),
    look,
    legends,
    drawings: computed(() =>
      scene.value ? drawingsOf(scene.value, shapes.value, legends.value, sizes.value, settings.marks) : [],
    ),
    scanning: computed(() => settings.range === 'run' && !overRun.value && !scan.error.value),
  }
}

const [provide, inject] = createInjectionState(createView)

export const provideView = provide
export const useView = (): View => inject()!
