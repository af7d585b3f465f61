/** The command line, with the stand-in for its solver. */
import { join } from 'node:path'
import { runProgram } from '../../src-main/cli/program.ts'
import { nodeShell } from '../../src-main/shells/browser/shell.ts'

await runProgram(nodeShell(join(import.meta.dirname, 'stand-in-solver.ts')))
