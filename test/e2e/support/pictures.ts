import type { Locator } from 'playwright/test'
import { PNG } from 'pngjs'

export type Colour = [red: number, green: number, blue: number]

export async function capture(locator: Locator): Promise<PNG> {
  return PNG.sync.read(await locator.screenshot({ scale: 'css' }))
}

export function colourAt({ data, width }: PNG, x: number, y: number): Colour {
  const start = 4 * (Math.round(x) + width * Math.round(y))
  return [data[start], data[start + 1], data[start + 2]]
}

/** The share of pixels that differ visibly between two pictures of one size. */
export function changedShare(a: PNG, b: PNG): number {
  let changed = 0
  for (let i = 0; i < a.data.length; i += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[i + channel] - b.data[i + channel]) > 12)) changed++
  }
  return changed / (a.width * a.height)
}

/** Where a probe's mark lies in the viewport, in pixels. */
export async function probePixel(viewport: Locator, name: string): Promise<[number, number]> {
  const mark = viewport
    .page()
    .getByRole('img', { name: `Probe ${name}`, exact: true })
    .locator('circle')
  const [frame, dot] = [(await viewport.boundingBox())!, (await mark.boundingBox())!]
  return [dot.x + dot.width / 2 - frame.x, dot.y + dot.height / 2 - frame.y]
}
