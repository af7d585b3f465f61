/** Exported files, read without the product's own code. */
import { inflateSync } from 'node:zlib'
import Papa from 'papaparse'
import type { Colour } from './pictures.ts'

/** The rows of numbers under a CSV file's header. */
export function csvRows(text: string): number[][] {
  return Papa.parse<number[]>(text, { dynamicTyping: true, skipEmptyLines: true }).data.slice(1)
}

/** A Float32 cell array of a .vtu: a UInt64 header of block sizes, then zlib blocks, each part in base64. */
export function cellArray(vtu: string, name: string): number[] {
  const [, text] = new RegExp(`Name="${name}"[^>]*>([^<]*)`).exec(vtu.slice(vtu.indexOf('<CellData')))!
  const blocks = Number(Buffer.from(text.slice(0, 12), 'base64').readBigUInt64LE())
  const split = 4 * Math.ceil((8 * (3 + blocks)) / 3)
  const [header, data] = [text.slice(0, split), text.slice(split)].map((part) => Buffer.from(part, 'base64'))
  let start = 0
  const parts = Array.from({ length: blocks }, (_, i) =>
    inflateSync(data.subarray(start, (start += Number(header.readBigUInt64LE(8 * (3 + i)))))),
  )
  return [...new Float32Array(new Uint8Array(Buffer.concat(parts)).buffer)]
}

export function dpiOf(png: Buffer): number {
  return Math.round(0.0254 * png.readUInt32BE(png.indexOf('pHYs') + 4))
}

export interface Image {
  width: number
  height: number
  data: Uint8Array | Uint8ClampedArray
}

export interface Block {
  left: number
  top: number
  width: number
  height: number
}

export function pixelOf({ data, width }: Image, x: number, y: number): Colour {
  const start = 4 * (Math.floor(x) + width * Math.floor(y))
  return [data[start], data[start + 1], data[start + 2]]
}

/** The boxes of a figure's patches of strong colour, its panels and legends, from the top and then from the left. */
export function colouredBlocks(image: Image): Block[] {
  const { width, height } = image
  const open = Uint8Array.from({ length: width * height }, (_, i) => {
    const colour = pixelOf(image, i % width, i / width)
    return Number(Math.max(...colour) - Math.min(...colour) > 30)
  })
  const blocks: Block[] = []
  for (let seed = open.indexOf(1); seed >= 0; seed = open.indexOf(1, seed)) {
    let [left, right, bottom] = [width, 0, 0]
    const waiting = [seed]
    for (let i = waiting.pop(); i !== undefined; i = waiting.pop()) {
      if (!open[i]) continue
      open[i] = 0
      ;[left, right, bottom] = [
        Math.min(left, i % width),
        Math.max(right, i % width),
        Math.max(bottom, Math.floor(i / width)),
      ]
      waiting.push(i - 1, i + 1, i - width, i + width)
    }
    const top = Math.floor(seed / width)
    blocks.push({ left, top, width: right - left + 1, height: bottom - top + 1 })
  }
  return blocks.filter((block) => block.width * block.height > 400)
}
