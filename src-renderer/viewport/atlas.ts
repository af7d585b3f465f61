import type { Mesh } from '../../src-solver/protocol.ts'
import { findPatches, type Patch } from './surface.ts'

/**
 * A body's surface as a few quads and one texture with a texel for each cell face. A new frame changes only the
 * texture, which costs far less than rebuilding a quad for every cell.
 */
export interface Atlas {
  /** Four corners a quad, counter-clockwise from outside, in cells from the lattice's origin. */
  corners: Float32Array
  textureCoordinates: Float32Array
  width: number
  height: number
  /** The point that colours each texel; −1 where none does. */
  points: Int32Array
}

/** A rim that repeats a patch's outermost texels, since antialiasing samples just outside a quad. */
const RIM = 1
const UNIT_SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
]

/** Lays the patches, tallest first, on shelves. */
function pack(patches: Patch[]): { places: number[][]; width: number; height: number } {
  const area = patches.reduce((sum, patch) => sum + (patch.width + 2 * RIM) * (patch.height + 2 * RIM), 0)
  const width = patches.reduce((widest, patch) => Math.max(widest, patch.width + 2 * RIM), Math.ceil(Math.sqrt(area)))
  let [x, y, height] = [0, 0, 0]
  const places = patches.map((patch) => {
    if (x + patch.width + 2 * RIM > width) [x, y] = [0, height]
    const place = [x + RIM, y + RIM]
    x += patch.width + 2 * RIM
    height = Math.max(height, y + patch.height + 2 * RIM)
    return place
  })
  return { places, width, height }
}

export function buildAtlas(mesh: Mesh): Atlas {
  const patches = findPatches(mesh).sort((a, b) => b.height - a.height)
  const { places, width, height } = pack(patches)
  const corners = new Float32Array(12 * patches.length)
  const textureCoordinates = new Float32Array(8 * patches.length)
  const points = new Int32Array(width * height).fill(-1)
  const within = (index: number, count: number): number => Math.min(Math.max(index, 0), count - 1)

  patches.forEach((patch, p) => {
    const [x, y] = places[p]
    for (let j = -RIM; j < patch.height + RIM; j++) {
      for (let i = -RIM; i < patch.width + RIM; i++) {
        points[x + i + width * (y + j)] = patch.points[within(i, patch.width) + patch.width * within(j, patch.height)]
      }
    }
    const outline = patch.side > 0 ? UNIT_SQUARE : UNIT_SQUARE.toReversed()
    outline.forEach(([s, t], c) => {
      const corner = [...patch.cell]
      if (patch.side > 0 && mesh.dimension === 3) corner[patch.axis] += 1
      corner[(patch.axis + 1) % 3] += s * patch.width
      corner[(patch.axis + 2) % 3] += t * patch.height
      corners.set(corner, 3 * (4 * p + c))
      textureCoordinates.set([(x + s * patch.width) / width, (y + t * patch.height) / height], 2 * (4 * p + c))
    })
  })
  return { corners, textureCoordinates, width, height, points }
}
