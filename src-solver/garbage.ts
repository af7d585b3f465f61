import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'

let collect: ((options: { type: 'minor' | 'major' }) => void) | undefined

/**
 * Frees large arrays that are no longer in use. Code that only passes frames along makes too few objects to prompt
 * a collection, so a hundred megabytes of them would pile up first. A minor one takes about a millisecond.
 */
export function freeGarbage(type: 'minor' | 'major' = 'minor'): void {
  if (!collect) setFlagsFromString('--expose-gc')
  collect ??= runInNewContext('gc')
  collect!({ type })
}
