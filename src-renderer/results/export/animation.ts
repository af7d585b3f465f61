/** The screen's play as a GIF. It holds one frame at a time, and the file so far. */
import { applyPalette, GIFEncoder, quantize } from 'gifenc'
import type { Page } from '../../../src-main/shared/api/figure.ts'
import { union } from '../../../src-main/shared/fields/ranges.ts'
import type { Range } from '../../../src-main/shared/fields/colours.ts'
import { sizesOf, type Sizes } from '../../../src-main/shared/pictures/picture.ts'
import { legendsOf, picturesOf } from '../view/legends.ts'
import { loadScene, sceneRequest, type Scene } from '../view/scene.ts'
import type { View } from '../view/useView.ts'
import { sheetOf, type FigureOptions } from './figure.ts'
import { drawSheet } from './sheet.ts'

export interface AnimationOptions extends FigureOptions {
  framesPerSecond: number
  /** Whether one colour scale and one scale of arrows and crosses serve all frames. */
  steady: boolean
}

interface Scales {
  ranges: Range[]
  sizes: Sizes
}

function widest(a: Scales, b: Scales): Scales {
  const sizes = { vector: Math.max(a.sizes.vector, b.sizes.vector), stress: Math.max(a.sizes.stress, b.sizes.stress) }
  return { ranges: a.ranges.map((range, i) => union(range, b.ranges[i])), sizes }
}

/** `report` hears of each frame before it is read, and stops the work by throwing. */
export async function animate(
  view: View,
  page: Page,
  options: AnimationOptions,
  report: (progress: string) => void,
): Promise<Blob> {
  const [runs, settings, stops] = [view.runs.value, { ...view.settings }, view.playback.stops.value]

  async function* frames(doing: string): AsyncGenerator<Scene> {
    for (const [i, value] of stops.entries()) {
      report(`${doing} frame ${i + 1} of ${stops.length}`)
      yield await loadScene(runs, sceneRequest(runs, settings, value))
    }
  }

  let common: Scales | undefined
  if (options.steady) {
    for await (const scene of frames('Reading')) {
      const ranges = legendsOf(scene, { ...settings, style: 'contour' }).map(({ scale }) => scale.range)
      const scales = { ranges, sizes: sizesOf(picturesOf(scene)) }
      common = widest(common ?? scales, scales)
    }
  }
  const gif = GIFEncoder()
  for await (const scene of frames('Drawing')) {
    const scaled = {
      scene,
      legends: legendsOf(scene, settings, common?.ranges),
      sizes: common?.sizes ?? sizesOf(picturesOf(scene)),
    }
    const canvas = drawSheet(view.painter.value!, sheetOf(view, scaled, options), page)
    const { data, width, height } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height)
    const palette = quantize(data, 256)
    gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay: 1000 / options.framesPerSecond })
  }
  gif.finish()
  return new Blob([gif.bytes()])
}
