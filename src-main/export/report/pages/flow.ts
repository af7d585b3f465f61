/** Strips into pages. */
import { sum } from 'd3-array'
import type { Strip } from './strip.ts'

export interface Laid {
  strip: Strip
  y: number
}

/** Runs of strips that must share a page. One that is taller than a page cannot, and falls apart. */
function chainsOf(strips: Strip[], room: number): Strip[][] {
  const chains: Strip[][] = []
  strips.forEach((strip, i) =>
    strips[i - 1]?.keep && !strip.newPage ? chains.at(-1)!.push(strip) : chains.push([strip]),
  )
  return chains.flatMap((chain) => (heightOf(chain) > room ? chain.map((strip) => [strip]) : [chain]))
}

const heightOf = (strips: Strip[]): number => sum(strips, ({ height, gap = 0 }) => height + gap)

/** `room` is the height of a page's text. */
export function flow(strips: Strip[], room: number): Laid[][] {
  const pages: Laid[][] = [[]]
  let y = 0
  function lay(strip: Strip): void {
    if (y > 0) y += strip.gap ?? 0
    pages.at(-1)!.push({ strip, y })
    y += strip.height
  }

  for (const chain of chainsOf(strips, room)) {
    const [first, last] = [chain[0], chain.at(-1)!]
    const excess = y + heightOf(chain) - room
    const smaller = excess > 0 && !first.newPage ? last.shrink?.(last.height - excess) : undefined
    if (smaller) chain[chain.length - 1] = { ...last, ...smaller }
    else if (y > 0 && (excess > 0 || first.newPage) && heightOf(chain) > 0) {
      pages.push([])
      y = 0
      first.repeat?.forEach(lay)
    }
    chain.forEach(lay)
  }
  return pages
}
