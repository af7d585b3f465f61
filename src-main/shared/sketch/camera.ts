import type { Box } from '../../../src-solver/model/schema.ts'
import { centreOf, cornersOf } from './bounds.ts'

export type Vector = [number, number, number]
/** CSS pixels from the viewport's top left corner. */
export type Pixel = [number, number]

export interface Size {
  width: number
  height: number
}

/** A parallel projection with y up. It is plain data, so overlays follow it and several views can share one. */
export interface Camera {
  /** The place in the model that lies in the middle of the viewport. */
  focus: number[]
  pixelsPerMetre: number
  /** The turn about y, and the height above the horizontal, in radians. Both are 0 for the x–y plane. */
  azimuth: number
  elevation: number
  /** How much each axis is drawn longer than it is. */
  stretch: number[]
}

export type Turn = Pick<Camera, 'azimuth' | 'elevation'>

/** Room around a fitted body for its rulers and labels, in pixels. */
export const MARGIN = { left: 60, right: 28, top: 32, bottom: 50 }

/** The screen's directions in the stretched model. `back` points at the viewer. */
export function basisOf({ azimuth, elevation }: Turn): { right: Vector; up: Vector; back: Vector } {
  const [sinA, cosA, sinE, cosE] = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(elevation), Math.cos(elevation)]
  return { right: [cosA, 0, -sinA], up: [-sinA * sinE, cosE, -cosA * sinE], back: [sinA * cosE, sinE, cosA * cosE] }
}

export function project(camera: Camera, { width, height }: Size, place: number[]): Pixel {
  const { right, up } = basisOf(camera)
  const along = (direction: Vector): number =>
    place.reduce((sum, value, a) => sum + (value - camera.focus[a]) * camera.stretch[a] * direction[a], 0)
  return [width / 2 + camera.pixelsPerMetre * along(right), height / 2 - camera.pixelsPerMetre * along(up)]
}

/** Moves the picture by a number of pixels. */
export function pan(camera: Camera, [dx, dy]: Pixel): Camera {
  const { right, up } = basisOf(camera)
  const shift = (a: number): number => (dy * up[a] - dx * right[a]) / (camera.pixelsPerMetre * camera.stretch[a])
  return { ...camera, focus: camera.focus.map((value, a) => value + shift(a)) }
}

/** Magnifies the picture; what lies under `anchor` stays there. */
export function zoom(camera: Camera, { width, height }: Size, factor: number, anchor: Pixel): Camera {
  const zoomed = { ...camera, pixelsPerMetre: camera.pixelsPerMetre * factor }
  return pan(zoomed, [(anchor[0] - width / 2) * (1 - factor), (anchor[1] - height / 2) * (1 - factor)])
}

/** Turns the body as if dragged by a number of pixels. */
export function orbit(camera: Camera, [dx, dy]: Pixel): Camera {
  const elevation = Math.max(-Math.PI / 2, Math.min(camera.elevation + dy / 150, Math.PI / 2))
  return { ...camera, azimuth: camera.azimuth - dx / 150, elevation }
}

/** The view that shows the whole box. Unless a `turn` is given: square on in 2D, and from the right and above in 3D. */
export function fit(box: Box, { width, height }: Size, stretch: number[], turn?: Turn): Camera {
  const [azimuth, elevation] = turn ? [turn.azimuth, turn.elevation] : box.min.length === 3 ? [0.6, 0.35] : [0, 0]
  const camera = { focus: centreOf(box), pixelsPerMetre: 1, azimuth, elevation, stretch }
  const corners = cornersOf(box).map((corner) => project(camera, { width: 0, height: 0 }, corner))
  const room = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom]
  const scales = room.map((pixels, a) => Math.max(pixels, 1) / (2 * Math.max(...corners.map((corner) => corner[a]))))
  const offset: Pixel = [(MARGIN.left - MARGIN.right) / 2, (MARGIN.top - MARGIN.bottom) / 2]
  return pan({ ...camera, pixelsPerMetre: Math.min(...scales) }, offset)
}
