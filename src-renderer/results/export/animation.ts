/** The screen's play as a GIF. It holds one frame at a time, and the file so far. */
import { applyPalette, GIFEncoder, quantize } from 'gifenc'
import type { Page } from '../../../src-main/shared/api/figure.ts'
import { union } from '../../../src-main/shared/fields/ranges.ts'
import { legendsOf, longestVectorOf, type Legend } from '../view/legends.ts'
import { loadScene, sceneRequest } from '../view/scene.ts'
import type { View } from '../view/useView.ts'
import { sheetOf, type FigureOptions, type Scaled } from './figure.ts'
import { drawSheet } from './sheet.ts'

export interface AnimationOptions extends FigureOptions {
  framesPerSecond: number
  /** Whether one colour scale and one arrow scale serve all frames. */
  steady: boolean
}

type Scales = Omit<Scaled, 'scene'>

const sizeOf = ({ scale }: Legend): number => Math.max(...scale.range.map(Math.abs))

function widest(a: Scales, b: Scales): Scales {
  const legends = a.legends.map((own, i) => {
    const other = b.legends[i]
    const range = union(own.scale.range, other.scale.range)
    return { ...(sizeOf(own) >= sizeOf(other) ? own : other), scale: { ...own.scale, range } }
  })
  return { legends, longestVector: Math.max(a.longestVector, b.longestVector) }
}

/** `report` hears of each frame before it is read, and stops the work by throwing. */
export async function animate(
  view: View,
  page: Page,
  options: AnimationOptions,
  report: (progress: string) => void,
): Promise<Blob> {
  const [runs, settings, stops] = [view.runs.value, { ...view.settings }, view.playback.stops.value]

  async function* frames(doing: string): AsyncGenerator<Scaled> {
    for (const [i, value] of stops.entries()) {
      report(`${doing} frame ${i + 1} of ${stops.length}`)
      const scene = await loadScene(runs, sceneRequest(runs, settings, value))
      yield { scene, legends: legendsOf(scene, settings), longestVector: longestVectorOf(scene) }
    }
  }

  let common: Scales | undefined
  if (options.steady) {
    for await (const { scene: _, ...scales } of frames('Reading')) common = widest(common ?? scales, scales)
  }
  const gif = GIFEncoder()
  for await (const frame of frames('Drawing')) {
    const canvas = drawSheet(view.painter.value!, sheetOf(view, { ...frame, ...common }, options), page)
    const { data, width, height } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height)
    const palette = quantize(data, 256)
    gif.writeFrame(applyPalette(data, palette), width, height, { palette, delay: 1000 / options.framesPerSecond })
  }
  gif.finish()
  return new Blob([gif.bytes()])
}
