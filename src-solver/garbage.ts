import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

/** With less than this in arrays, in bytes, a collection is not worth its ten milliseconds. */
const WORTH_FREEING = 8e6

let collect: (() => void) | undefined

/**
 * Frees large arrays that are no longer in use. Code that only passes frames along makes too few objects to prompt
 * a collection, so a hundred megabytes of them would pile up first.
 */
export function freeGarbage(): void {
  if (!collect) setFlagsFromString('--expose-gc')
  collect ??= runInNewContext('gc')
  collect!()
}
