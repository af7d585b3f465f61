import { placesOf } from '../../src-solver/output/places.ts'
import type { Solution } from './solve.ts'

export interface StressedPoint {
  place: number[]
  /** Its place among the keys of the model's `materials`. */
  material: number
  /** The effective stress: xx, yy, zz, xy and, in 3D, yz, xz. */
  stress: number[]
}

/** Every point of a run, with its stress in the last frame. */
export function stressedPoints({ frames, mesh }: Solution): StressedPoint[] {
  const [stresses, width] = [frames.at(-1)!.fields.effective_stress, 2 * mesh.dimension]
  return placesOf(mesh).map((place, i) => ({
    place,
    material: mesh.materials[i],
    stress: [...stresses.subarray(width * i, width * (i + 1))],
  }))
}

/** The largest error of any component, where the exact stress is `normal` along the axes and has no shear. */
export const stressError = ({ stress }: StressedPoint, normal: number[]): number =>
  Math.max(...stress.map((value, c) => Math.abs(value - (normal[c] ?? 0))))
