/** Where the panels of a field figure go. Lengths are in pixels. */
import { greatest, max, range, sum } from 'd3-array'
import { LEADING, refuseCrowded, wrapText } from './paper.ts'
import type { Rectangle } from './pen.ts'
import { ROOM_BELOW } from './scales.ts'

/** In font sizes. */
const GAP = 1.8
const LEAST_LEGEND = 6
const TALLEST_LEGEND = 24
const LEAST_LABEL = 9

export interface Space {
  width: number
  /** The most that the panels may take. */
  height: number
  /** The room for the upright axis, and for a legend. */
  left: number
  right: number
  em: number
}

export interface PlacedPanel {
  box: Rectangle
  label: string[]
  /** Whether it carries each axis's labels. */
  firstInRow: boolean
  lastInColumn: boolean
}

/** Each group of panels starts a row of its own, and has its legend beside `legend`. */
export interface Layout {
  groups: { panels: PlacedPanel[]; legend: Rectangle }[]
  height: number
}

/** Panels `width` wide, in slots that may be wider to hold their labels. */
function arrange(labels: string[][], shape: number, space: Space, columns: number, width: number): Layout {
  const { em } = space
  const room = space.width - space.left - space.right
  const slot = Math.min((room - (columns - 1) * GAP * em) / columns, Math.max(width, LEAST_LABEL * em))
  const pitch = slot + GAP * em
  const left = space.left + (room - (columns * pitch - GAP * em)) / 2
  const height = Math.max(1, Math.round(width * shape))
  let y = 0
  const groups = labels.map((group) => {
    const panels: PlacedPanel[] = []
    for (const first of range(0, group.length, columns)) {
      const row = group.slice(first, first + columns).map((label) => wrapText(label, em, slot))
      y += (max(row, ({ length }) => length)! * LEADING + 0.5) * em
      row.forEach((label, column) => {
        const box = { x: Math.round(left + column * pitch), y: Math.round(y), width, height }
        panels.push({ box, label, firstInRow: column === 0, lastInColumn: first + column + columns >= group.length })
      })
      y += height + (panels.at(-1)!.lastInColumn ? ROOM_BELOW.ticks + ROOM_BELOW.title : 0.6) * em
    }
    const [{ x, y: top }, last] = [panels[0].box, panels.at(-1)!.box]
    const span = last.y + height - top
    const tall = Math.round(Math.min(Math.max(span, LEAST_LEGEND * em), TALLEST_LEGEND * em))
    const across = (Math.min(columns, group.length) - 1) * pitch + Math.max(width, slot)
    y = Math.max(y, top + tall + em)
    return { panels, legend: { x, y: top + Math.max(0, Math.round((span - tall) / 2)), width: across, height: tall } }
  })
  return { groups, height: y }
}

/** The largest panels that fit. `labels` has a list for each group, and `shape` is a panel's height over its width. */
export function layOut(labels: string[][], shape: number, space: Space, columns?: number): Layout {
  const most = max(labels, ({ length }) => length)!
  const fitted = (columns ? [Math.min(columns, most)] : range(1, most + 1)).flatMap((count) => {
    const rows = sum(labels, ({ length }) => Math.ceil(length / count))
    let width = Math.floor((space.width - space.left - space.right - (count - 1) * GAP * space.em) / count)
    while (width * Math.max(shape, 1) >= 3 * space.em) {
      const layout = arrange(labels, shape, space, count, width)
      if (layout.height <= space.height) return { layout, width }
      width -= Math.ceil((layout.height - space.height) / (rows * shape))
    }
    return []
  })
  return greatest(fitted, ({ width }) => width)?.layout ?? refuseCrowded()
}
