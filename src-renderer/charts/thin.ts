import { range } from 'd3-array'

/** The indices of at most about `most` values that draw the same curve: the ends, and each stretch's two extremes. */
export function thin(values: number[], most: number): number[] {
  if (values.length <= most) return range(values.length)
  const stride = Math.ceil((2 * values.length) / most)
  const kept = new Set([0])
  for (let start = 0; start < values.length; start += stride) {
    let [least, greatest] = [start, start]
    for (let i = start; i < Math.min(start + stride, values.length); i++) {
      if (values[i] < values[least]) least = i
      if (values[i] > values[greatest]) greatest = i
    }
    kept.add(Math.min(least, greatest)).add(Math.max(least, greatest))
  }
  return [...kept.add(values.length - 1)]
}
