/** Where the parts of a figure go. Lengths are those of the screen, where text is 12 pixels high. */
import { max } from 'd3-array'
import { MM_PER_INCH, POINTS_PER_INCH, type Page } from '../../../src-main/shared/api/figure.ts'
import type { Box } from '../../../src-solver/model/schema.ts'
import { cornersOf } from '../../../src-main/shared/sketch/bounds.ts'
import { MARGIN, project, type Camera, type Size, type Turn } from '../../../src-main/shared/sketch/camera.ts'
import { bestGrid, fitPane, SYMBOL_ROOM, type Grid } from '../../viewport/grid.ts'
import { pixelsOf } from '../../export/page.ts'

export const [TITLE_ROOM, LEGEND_ROOM, NOTE_ROOM] = [26, 58, 18]
const TEXT_PIXELS = 12
const SMALLEST_BODY = 30
/** What browsers allow a canvas. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_384, 120e6]

/** How the body is seen on the screen. */
export interface Viewpoint {
  bounds: Box
  stretch: number[]
  turn?: Turn
  /** Undefined unless the user has moved it, in a pane of `paneSize`. */
  camera?: Camera
  paneSize: Size
}

export interface SheetLayout {
  /** The file's size in pixels, and its pixels to one of the screen's. */
  pixels: Size
  ratio: number
  grid: Grid
  camera: Camera
}

/** A camera that was only turned still shows the whole body; any other keeps what the screen showed. */
function cameraFor({ bounds, stretch, turn, camera, paneSize }: Viewpoint, pane: Size): Camera {
  const whole = fitPane(bounds, paneSize, stretch, turn)
  const turnedOnly = camera?.pixelsPerMetre === whole.pixelsPerMetre && String(camera.focus) === String(whole.focus)
  if (!camera || turnedOnly) return fitPane(bounds, pane, stretch, camera ?? turn)
  const factor = Math.min(pane.width / paneSize.width, pane.height / paneSize.height)
  return { ...camera, pixelsPerMetre: camera.pixelsPerMetre * factor }
}

/** The height that the panes need at this width: that of the whole body, and about a square for all of them at the most. */
function naturalHeight(count: number, width: number, { bounds, stretch, turn, camera }: Viewpoint): number {
  const { rows, pane } = bestGrid(count, { width, height: (count > 2 ? 1.15 : 0.9) * width }, bounds, stretch, turn)
  const fitted = fitPane(bounds, pane, stretch, camera ?? turn)
  const lowest = max(cornersOf(bounds), (corner) => project(fitted, pane, corner)[1])!
  const highest = -max(cornersOf(bounds), (corner) => -project(fitted, pane, corner)[1])!
  return rows * Math.ceil(lowest - highest + MARGIN.top + MARGIN.bottom + 2 * SYMBOL_ROOM)
}

/** `reserved` is the height of the title, the legends and the notes. */
export function layOutSheet(page: Page, count: number, reserved: number, viewpoint: Viewpoint): SheetLayout {
  const ratio = (page.dpi * page.fontSize) / POINTS_PER_INCH / TEXT_PIXELS
  const across = pixelsOf(page.width, page.dpi)
  const width = across / ratio
  const down = page.height
    ? pixelsOf(page.height, page.dpi)
    : Math.ceil(ratio * (naturalHeight(count, width, viewpoint) + reserved))
  if (Math.max(across, down) > LONGEST_SIDE || across * down > MOST_PIXELS) {
    throw new Error(`${across} × ${down} pixels is more than can be drawn; lower the size or the DPI.`)
  }
  const grid = bestGrid(
    count,
    { width, height: down / ratio - reserved },
    viewpoint.bounds,
    viewpoint.stretch,
    viewpoint.turn,
  )
  const room = [grid.pane.width - MARGIN.left - MARGIN.right, grid.pane.height - MARGIN.top - MARGIN.bottom].map(
    (pixels) => pixels - 2 * SYMBOL_ROOM,
  )
  if (Math.max(...room) < SMALLEST_BODY || Math.min(...room) < 1) {
    const size = `${page.width} × ${Math.round((down * MM_PER_INCH) / page.dpi)} mm`
    throw new Error(
      `${size} leaves no room for the body beside text of ${page.fontSize} pt; enlarge it or shrink the text.`,
    )
  }
  return { pixels: { width: across, height: down }, ratio, grid, camera: cameraFor(viewpoint, grid.pane) }
}
