/** The entry of the command line. */
import { nodeShell } from '../shells/browser/shell.ts'
import { runProgram } from './program.ts'

await runProgram(nodeShell())
