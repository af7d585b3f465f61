/** npm run verify [-- CASE…]: prints each case's errors against its limits, and exits with 1 on a miss. */
import { formatTable, say } from '../src-main/cli/terminal.ts'
import { messageOf } from '../src-main/errors.ts'
import { HEADER, judge, loadCases, selectCases } from './verification.ts'

try {
  const cases = selectCases(await loadCases(), process.argv.slice(2))
  const table = [HEADER]
  let failed = 0
  for (const verificationCase of cases) {
    say(`== ${verificationCase.name}`)
    const { rows, passed } = await judge(verificationCase)
    table.push(...rows)
    if (!passed) failed++
  }
  console.log(`\n${formatTable(table)}\n\n${cases.length - failed} passed, ${failed} failed`)
  process.exitCode = failed > 0 ? 1 : 0
} catch (error) {
  say(messageOf(error))
  process.exitCode = 2
}
