/** The three kinds of picture in a report: a chart, a drawing, and an image of pixels. */
import { createCanvas, loadImage } from '@napi-rs/canvas'
import { refuse } from '../../../src-solver/values/problems.ts'
import { pageSchema } from '../../shared/api/figure.ts'
import type { Chart } from '../../shared/charts/chart.ts'
import { pictureType } from '../../shared/report/sections.ts'
import { printChart } from '../print/chart.ts'
import { LEADING, POINTS_PER_MM, wrapText } from '../print/paper.ts'
import { chartCanvas } from './chart-canvas.ts'
import { TEXT_WIDTH, type Picture } from './document.ts'
import { paintMarks, svgOf, text, type Shape } from './marks.ts'
import { digest, Recent } from './recent.ts'

export const FIGURE_TEXT = 8
const PIXELS_PER_POINT = 4
export const pictures = new Recent<Picture>(48)

const refuseDamaged = (): never => refuse('', 'the picture is damaged, or is no PNG or JPEG')

export function chartPicture(chart: Chart, width: number, height: number): Promise<Picture> {
  const page = pageSchema.parse({ width: width / POINTS_PER_MM, height: height / POINTS_PER_MM, fontSize: FIGURE_TEXT })
  const key = digest([chart, page])
  return pictures.get(key, () => {
    const canvas = chartCanvas(chart, width, height, FIGURE_TEXT)
    return {
      ...{ key, width, height },
      paint: (context) => context.drawCanvas(canvas, 0, 0, width, height),
      file: async () => ({ type: 'image/svg+xml', bytes: await printChart(chart, 'svg', page) }),
    }
  })
}

/** The shapes are drawn for the text's width, and `view` is the part of them to show. */
export function drawingPicture(shapes: Shape[], view: { top: number; bottom: number }, width: number): Picture {
  const scale = width / TEXT_WIDTH
  const area = { x: 0, y: view.top, width: TEXT_WIDTH, height: view.bottom - view.top }
  return {
    ...{ key: digest(shapes), width, height: scale * area.height },
    paint(context) {
      context.transform(scale, 0, 0, scale, 0, -scale * view.top)
      paintMarks(context, shapes)
    },
    file: async () => ({ type: 'image/svg+xml', bytes: Buffer.from(svgOf(shapes, area)) }),
  }
}

/** A PNG or JPEG, as large as fits in `across` by `down`. */
export async function imagePicture(bytes: Buffer, type: string, across: number, down: number): Promise<Picture> {
  const image = await loadImage(bytes).catch(refuseDamaged)
  const scale = Math.min(across / image.width, down / image.height)
  const [width, height] = [Math.min(across, scale * image.width), scale * image.height]
  return {
    ...{ key: digest(bytes), width, height },
    paint: (context) => Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(image, 0, 0, width, height),
    file: async () => ({ type, bytes }),
  }
}

/** From a `data:` address, as a layout holds a user's picture. */
export function embeddedPicture(address: string, across: number, down: number): Promise<Picture> {
  const [type, content] = address.slice('data:'.length).split(';base64,')
  return pictures.get([address, across, down], () => {
    const bytes = Buffer.from(content, 'base64')
    // The decoder would give what it can of a file that is cut short.
    if (!bytes.includes(pictureType(bytes) === 'image/png' ? 'IEND' : Buffer.of(0xff, 0xd9))) refuseDamaged()
    return imagePicture(bytes, type, across, down)
  })
}

export async function inPixels({
  width,
  height,
  paint,
}: Pick<Picture, 'width' | 'height' | 'paint'>): Promise<Picture> {
  const canvas = createCanvas(Math.ceil(PIXELS_PER_POINT * width), Math.ceil(PIXELS_PER_POINT * height))
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: '#ffffff' })
  context.fillRect(0, 0, canvas.width, canvas.height)
  context.scale(PIXELS_PER_POINT, PIXELS_PER_POINT)
  paint(context)
  return imagePicture(await canvas.encode('png'), 'image/png', width, Infinity)
}

export async function withTitle(picture: Picture, title: string = ''): Promise<Picture> {
  const size = 1.1 * FIGURE_TEXT
  const lines = wrapText(title, size, picture.width)
  if (lines.length === 0) return picture
  const marks = lines.map((line, i) =>
    text(line, picture.width / 2, (i + 0.8) * LEADING * size, size, { align: 'center' }),
  )
  const top = (lines.length + 0.3) * LEADING * size
  return inPixels({
    ...{ width: picture.width, height: top + picture.height },
    paint: (context) => paintMarks(context, [...marks, { kind: 'picture', picture, x: 0, y: top, scale: 1 }]),
  })
}
