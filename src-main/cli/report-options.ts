import { Option, type Command } from 'commander'

export interface ReportOptions {
  out?: string[]
  layout?: string
  saveLayout?: string
  paper?: string
  set?: string[]
  logo?: string
}

const repeatable = (flags: string, description: string): Option =>
  new Option(flags, `${description}; repeatable`).argParser((value, earlier: string[] = []) => [...earlier, value])

export function addReportOptions(command: Command): Command {
  return command
    .description('write a report of a run, of several runs compared, or of a study')
    .argument('<id...>', 'the runs, as "periporo runs" lists them, or one study')
    .addOption(repeatable('--out <file>', 'the report, ending in .pdf or .html'))
    .option('--layout <file or name>', 'a layout file, or the name of a layout that the app has saved')
    .addOption(repeatable('--set <key=text>', 'an entry of the title block, as in client="Harbour Board"'))
    .option('--logo <file>', 'a PNG or JPEG for the title block')
    .option('--paper <size>', 'A4 or Letter')
    .option('--save-layout <file>', 'write the layout as a file, to edit and to use on other runs')
}
