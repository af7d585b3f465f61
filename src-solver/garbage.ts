import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** A collection takes some ten milliseconds, which is worth it after this many bytes. */
const WORTH_FREEING = 8e6

let collect: (() => void) | undefined
let spent = 0

/**
 * Notes that arrays of `bytes` are no longer in use, and frees them once there are enough. Code that only passes
 * frames along makes too few objects to prompt a collection, so a hundred megabytes would pile up first.
 */
export function freeGarbage(bytes: number): void {
  spent += bytes
  if (spent < WORTH_FREEING) return
  spent = 0
  if (!collect) setFlagsFromString('--expose-gc')
  collect ??= runInNewContext('gc')
  collect!()
}
