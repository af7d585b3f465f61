/** A mesh's cut cells as named arrays of bytes, which is how the workspace, a run file and the routes hold them. */
import type { CutCells } from '../../../src-solver/protocol.ts'

/** In the order of their records in a run file. */
export const CUT_ARRAYS = ['points', 'centres', 'volumes', 'faceStarts', 'across', 'cornerStarts', 'corners'] as const

export type CutArray = (typeof CUT_ARRAYS)[number]

export function cutFromBytes(bytes: (name: CutArray) => ArrayBuffer): CutCells {
  return {
    points: new Int32Array(bytes('points')),
    centres: new Float64Array(bytes('centres')),
    volumes: new Float64Array(bytes('volumes')),
    faceStarts: new Int32Array(bytes('faceStarts')),
    across: new Int32Array(bytes('across')),
    cornerStarts: new Int32Array(bytes('cornerStarts')),
    corners: new Float64Array(bytes('corners')),
  }
}
