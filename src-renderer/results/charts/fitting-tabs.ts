import { range, sum } from 'd3-array'

/** The places of the tabs that fit in `room`: all, or else the open one and the first others, beside a menu. */
export function fittingTabs(widths: number[], menu: number, room: number, open: number): number[] {
  if (widths.length > 0 && sum(widths) <= room) return range(widths.length)
  let left = room - menu - widths[open]
  const others = range(widths.length).filter((place) => place !== open && (left -= widths[place]) >= 0)
  return [...others, open]
}
