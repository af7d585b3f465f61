/** Principal values of a symmetric tensor given as xx, yy, zz, xy and, in 3D, yz, xz. */
import { dot, frameAround, plus, times, type Vector } from '../../../src-solver/geometry/polygon.ts'

export interface Principal {
  value: number
  /** Of unit length. */
  direction: Vector
}

/** The greater and the lesser of those in a plane, by Mohr's circle. */
export function principalsInPlane(tensor: Iterable<number>, normal: Vector): Principal[] {
  const [xx, yy, zz, xy, yz = 0, xz = 0] = tensor
  const on = (n: Vector): Vector => [dot([xx, xy, xz], n), dot([xy, yy, yz], n), dot([xz, yz, zz], n)]
  const [u, v] = frameAround(normal)
  const [uu, vv, uv] = [dot(u, on(u)), dot(v, on(v)), dot(u, on(v))]
  const angle = Math.atan2(2 * uv, uu - vv) / 2
  return [0, 1].map((lesser) => ({
    value: (uu + vv) / 2 + (lesser ? -1 : 1) * Math.hypot((uu - vv) / 2, uv),
    direction: plus(
      times(Math.cos(angle + (lesser * Math.PI) / 2), u),
      times(Math.sin(angle + (lesser * Math.PI) / 2), v),
    ),
  }))
}

/** The size of the largest principal value of one tensor, from its Lode angle. */
function largestInSpace(tensor: Float32Array): number {
  const [mean, xy, yz, xz] = [(tensor[0] + tensor[1] + tensor[2]) / 3, tensor[3], tensor[4], tensor[5]]
  const [a, b, c] = [tensor[0] - mean, tensor[1] - mean, tensor[2] - mean]
  const radius = Math.sqrt((a * a + b * b + c * c) / 6 + (xy * xy + yz * yz + xz * xz) / 3)
  const determinant = a * b * c + 2 * xy * yz * xz - a * yz * yz - b * xz * xz - c * xy * xy
  const angle = Math.acos(Math.max(-1, Math.min(determinant / (2 * radius ** 3) || 0, 1))) / 3
  return Math.max(mean + 2 * radius * Math.cos(angle), -mean - 2 * radius * Math.cos(angle + (2 * Math.PI) / 3))
}

/** The size of the largest principal value in a whole field. In plane strain only those in the plane count. */
export function largestPrincipal(tensors: Float32Array, dimension: number): number {
  let largest = 0
  for (let i = 0; i < tensors.length; i += 2 * dimension) {
    const size =
      dimension === 3
        ? largestInSpace(tensors.subarray(i, i + 6))
        : Math.abs(tensors[i] + tensors[i + 1]) / 2 + Math.hypot((tensors[i] - tensors[i + 1]) / 2, tensors[i + 3])
    if (size > largest) largest = size
  }
  return largest
}
