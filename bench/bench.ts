/** npm run bench [-- NAME…]: the named measures, or all of them. */
import { availableParallelism, cpus } from 'node:os'
import { say } from '../src-main/cli/terminal.ts'
import { suggest } from '../src-solver/model/suggest.ts'
import { measureCheckpoints } from './checkpoints.ts'
import type { Finding } from './finding.ts'
import { measureFrames } from './frames.ts'
import { measureSpeed } from './speed.ts'

const MEASURES: Record<string, () => Promise<Finding>> = {
  speed: measureSpeed,
  frames: measureFrames,
  checkpoints: measureCheckpoints,
}

const known = Object.keys(MEASURES)
const names = process.argv.length > 2 ? process.argv.slice(2) : known
const unknown = names.find((name) => !known.includes(name))
if (unknown !== undefined) {
  say(`"${unknown}" is not a measure; ${suggest(unknown, known)}`)
  process.exit(2)
}

const machine = `${cpus()[0]?.model ?? 'an unknown processor'}, ${availableParallelism()} cores`
for (const name of names) {
  const { report, missed } = await MEASURES[name]()
  console.log(`\n${name}: strip-wave on ${machine}\n\n${report}`)
  if (missed) process.exitCode = 1
}
