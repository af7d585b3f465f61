/**
 * A direction is a step to an adjacent cell: 2 axis for down the axis, 2 axis + 1 for up it.
 * They come in the order of `FACES`.
 */
export type Direction = number

export const axisOf = (direction: Direction): number => direction >> 1
export const sideOf = (direction: Direction): number => (direction & 1 ? 1 : -1)
export const directionOf = (axis: number, side: number): Direction => 2 * axis + (side > 0 ? 1 : 0)
