/**
 * Moves a field between two grids of a multigrid cycle, a row at a time: it blends rows of `source` in `scratch`,
 * then resamples along the row.
 * `rows` holds for each row of `out`: its offset, its number of source rows, and each one's offset and weight.
 * `taps` holds for each entry of a row: the offset in `scratch` of its first of four inputs, and their weights.
 */
export function transfer(
  out: usize,
  outLength: i32,
  source: usize,
  sourceLength: i32,
  rows: usize,
  rowsEnd: usize,
  taps: usize,
  scratch: usize,
): void {
  for (let row = rows; row < rowsEnd;) {
    const first = row + 8
    const next = first + 8 * load<usize>(row, 4)
    for (let i: usize = 0, end: usize = 4 * sourceLength; i < end; i += 16) {
      let sum = f32x4.splat(0)
      for (let input = first; input < next; input += 8) {
        sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(input, 4), v128.load(source + load<usize>(input) + i)))
      }
      v128.store(scratch + i, sum)
    }
    for (
      let target = out + load<usize>(row), tap = taps, end = taps + 20 * outLength;
      tap < end;
      tap += 20, target += 4
    ) {
      const terms = f32x4.mul(v128.load(tap, 4), v128.load(scratch + load<usize>(tap)))
      const pairs = f32x4.add(terms, v128.shuffle<f32>(terms, terms, 2, 3, 0, 1))
      store<f32>(target, f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1))
    }
    row = next
  }
}
