import type { PNG } from 'pngjs'

export type Box = Record<'left' | 'right' | 'top' | 'bottom', number>

export function colourAt(png: PNG, x: number, y: number): number[] {
  const start = 4 * (Math.round(y) * png.width + Math.round(x))
  return [...png.data.subarray(start, start + 3)]
}

/** The smallest box around the pixels that `picks` takes. */
export function boxOf(png: PNG, picks: (colour: number[], x: number, y: number) => boolean): Box {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity }
  for (let y = 0; y < png.height; y++) {
    for (let x = 0; x < png.width; x++) {
      if (!picks(colourAt(png, x, y), x, y)) continue
      Object.assign(box, {
        left: Math.min(box.left, x),
        right: Math.max(box.right, x),
        top: Math.min(box.top, y),
        bottom: y,
      })
    }
  }
  return box
}

/** The resolution that a PNG's pHYs chunk gives. */
export function dotsPerMetre(png: Buffer): number | undefined {
  const at = png.indexOf('pHYs')
  const inMetres = at > 0 && png[at + 12] === 1 && png.readUInt32BE(at + 4) === png.readUInt32BE(at + 8)
  return inMetres ? png.readUInt32BE(at + 4) : undefined
}
