// Runs a `Program`: a list of statements out = Σ factor · a · b over a range of slots.
// Every record is 32 bytes. A statement's head is: operand, padding, its number of terms; its terms follow, each:
// operand a, operand b, the factor. An operand is 12 bytes: its kind, its address, and room for the address in use.

const SHARED = 1
const LOCAL = 2
const FIRST_ARGUMENT = 3

function locate(operand: usize, skip: usize, x: usize, y: usize, z: usize): usize {
  const kind = load<i32>(operand)
  const address = load<usize>(operand, 4)
  if (kind == SHARED) return address + skip
  if (kind == LOCAL || kind == 0) return address
  return address + skip + (kind == FIRST_ARGUMENT ? x : kind == FIRST_ARGUMENT + 1 ? y : z)
}

export function products<T>(
  program: usize,
  programEnd: usize,
  start: i32,
  end: i32,
  x: usize,
  y: usize,
  z: usize,
): void {
  const skip: usize = start * sizeof<T>()
  const length: usize = (end - start) * sizeof<T>()
  for (let head = program; head < programEnd;) {
    const out = locate(head, skip, x, y, z)
    const first = head + 32
    const next = first + 32 * load<usize>(head, 24)
    for (let term = first; term < next; term += 32) {
      store<usize>(term, locate(term, skip, x, y, z), 8)
      store<usize>(term, locate(term + 12, skip, x, y, z), 20)
    }
    for (let i: usize = 0; i < length; i += 64) {
      let a = i32x4.splat(0),
        b = a,
        c = a,
        d = a
      for (let term = first; term < next; term += 32) {
        const factor = v128.load_splat<T>(term, 24)
        const left = load<usize>(term, 8) + i
        let ta = v128.mul<T>(factor, v128.load(left))
        let tb = v128.mul<T>(factor, v128.load(left, 16))
        let tc = v128.mul<T>(factor, v128.load(left, 32))
        let td = v128.mul<T>(factor, v128.load(left, 48))
        let right = load<usize>(term, 20)
        if (right) {
          right += i
          ta = v128.mul<T>(ta, v128.load(right))
          tb = v128.mul<T>(tb, v128.load(right, 16))
          tc = v128.mul<T>(tc, v128.load(right, 32))
          td = v128.mul<T>(td, v128.load(right, 48))
        }
        a = v128.add<T>(a, ta)
        b = v128.add<T>(b, tb)
        c = v128.add<T>(c, tc)
        d = v128.add<T>(d, td)
      }
      v128.store(out + i, a)
      v128.store(out + i, b, 16)
      v128.store(out + i, c, 32)
      v128.store(out + i, d, 48)
    }
    head = next
  }
}
