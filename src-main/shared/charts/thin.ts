import { range } from 'd3-array'

/**
 * The indices of about `most` points that draw the same curve: its ends, and in each stretch the extremes of each
 * list of `coordinates` and the start of any gap.
 */
export function thin(coordinates: (number | null)[][], most: number): number[] {
  const { length } = coordinates[0]
  if (length <= most) return range(length)
  const stride = Math.ceil((2 * coordinates.length * length) / most)
  const kept = new Set([0, length - 1])
  for (const values of coordinates) {
    for (let start = 0; start < length; start += stride) {
      let [least, greatest, gap] = [-1, -1, -1]
      for (let i = start; i < Math.min(start + stride, length); i++) {
        const value = values[i]
        if (value === null && gap < 0) gap = i
        if (value !== null && (least < 0 || value < values[least]!)) least = i
        if (value !== null && (greatest < 0 || value > values[greatest]!)) greatest = i
      }
      for (const i of [least, greatest, gap]) if (i >= 0) kept.add(i)
    }
  }
  return [...kept].sort((a, b) => a - b)
}
