import { Command, CommanderError, InvalidArgumentError, Option } from 'commander'
import { ModelError, refuse } from '../../src-solver/values/problems.ts'
import { modelJsonSchema } from '../../src-solver/model/schema.ts'
import { suggest } from '../../src-solver/values/suggest.ts'
import { VERSION } from '../system/installation.ts'
import { MAX_THREADS } from '../runs/threads.ts'
import type { Shell } from '../system/shell.ts'
import { describeFailure } from '../store/faults.ts'
import { workspaceFolder } from '../store/workspace.ts'
import { checkCommand } from './check.ts'
import { embedCommand, type EmbedOptions } from './embed.ts'
import { addExportOptions, type ExportOptions } from './export/options.ts'
import { importCommand, packCommand } from './pack.ts'
import { addReportOptions, type ReportOptions } from './report-options.ts'
import { resumeCommand, runCommand, type RunOptions } from './run.ts'
import { runsCommand } from './runs.ts'
import { slurmTaskCommand } from './slurm-task.ts'
import { addSoilTestOptions, soilTestCommand, type SoilTestOptions } from './soil-test.ts'
import { cancelCommand, followCommand, studiesCommand } from './studies.ts'
import { addSweepOptions, type SweepOptions } from './sweep-options.ts'
import { sweepCommand } from './sweep.ts'
import { say } from './output/terminal.ts'

const FAILED = 1
const BAD_INPUT = 2

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`)
  }
}

function withSettings(command: Command, description: string): Command {
  const set = new Option('--set <path=value>', `${description}; repeatable`)
  return command
    .addOption(set.argParser((setting, earlier: string[] = []) => [...earlier, setting]))
    .allowExcessArguments()
}

/** A command that takes a model file and `--set`. */
function modelCommand(program: Command, name: string): Command {
  return withSettings(program.command(name), 'change a value of the model, as in lattice.spacing=0.1')
    .argument('<model>', 'the model file')
    .option('--allow-outside', "let the model's paths lead outside its folder")
}

function withRunOptions(command: Command, threads: string = 'the most threads to use (default: one a core)'): Command {
  return command
    .requiredOption('--out <dir>', 'the folder for the results')
    .option('--threads <n>', threads, wholeNumber(1, MAX_THREADS))
    .option('--vtk', 'also write the fields for ParaView')
    .option('--checkpoint-every <seconds>', 'the wall time between checkpoints (default: 60)')
}

/** One `--set` may be followed by several settings, which commander sees as further arguments. */
function settingsOf(command: Command): string[] {
  const { set = [] } = command.opts<{ set?: string[] }>()
  const more = command.args.slice(1)
  const wanted = command.name() === 'resume' ? 'run' : 'model file'
  if (set.length === 0 && more.length > 0)
    refuse('', `"${more[0]}" is one argument too many; give one ${wanted}, and put a value that has spaces in quotes`)
  const stray = more.find((text) => !text.includes('='))
  if (stray !== undefined) refuse('', `"${stray}" is not PATH=VALUE; put a value or a list that has spaces in quotes`)
  return [...set, ...more]
}

/** The routes and the printing load only with the commands that use them, which spares a run their memory. */
function createProgram(shell: Shell): Command {
  const program = new Command('periporo')
    .description('Stabilized peridynamic poromechanics. With no command, it opens the app.')
    .version(VERSION)
    .option('--workspace <dir>', 'the folder that holds the runs (default: PERIPORO_WORKSPACE, or your data folder)')
    .configureHelp({ showGlobalOptions: true })
    .helpCommand(true)
    .exitOverride()
  const workspace = (): string => workspaceFolder(program.opts<{ workspace?: string }>().workspace)

  withRunOptions(modelCommand(program, 'run'))
    .description('run a model, and write history.csv and summary.json')
    .option('--from <id[:stage]>', "start from the end of an earlier run's stage, given by its name or number")
    .action((path: string, options: RunOptions, command: Command) =>
      runCommand(shell, path, { ...options, settings: settingsOf(command), workspace: workspace() }),
    )
  withRunOptions(withSettings(program.command('resume'), 'extend a finished run, as in stages.0.duration=2'))
    .argument('<id>', 'the run, as "periporo runs" lists it')
    .description('take a run on from its last checkpoint, or extend a finished one')
    .action((id: string, options: RunOptions, command: Command) =>
      resumeCommand(shell, id, { ...options, settings: settingsOf(command), workspace: workspace() }),
    )
  addSweepOptions(
    withRunOptions(
      modelCommand(program, 'sweep'),
      'the threads of a case (default: the cases share the cores; 1 on Slurm)',
    ),
  ).action((path: string, options: SweepOptions, command: Command) =>
    sweepCommand(shell, path, { ...options, settings: settingsOf(command), workspace: workspace() }),
  )
  program
    .command('studies')
    .description("list the workspace's studies, newest first")
    .option('--json', 'as JSON', false)
    .action(({ json }: { json: boolean }) => studiesCommand(workspace(), json))
  program
    .command('follow')
    .description("wait for a study's cases, here or on Slurm, and write its results")
    .argument('<study>', 'the study, as "periporo studies" lists it')
    .requiredOption('--out <dir>', 'the folder for the results')
    .option('--vtk', 'also write the fields for ParaView')
    .action((id: string, options: { out: string; vtk?: boolean }) => followCommand(shell, workspace(), id, options))
  program
    .command('cancel')
    .description("stop a study's cases at a checkpoint, here or on Slurm")
    .argument('<study>', 'the study, as "periporo studies" lists it')
    .action((id: string) => cancelCommand(workspace(), id))
  program
    .command('slurm-task', { hidden: true })
    .argument('<folder>')
    .action((folder: string) => slurmTaskCommand(shell, folder))
  modelCommand(program, 'check')
    .description('check a model and give its size, without running it')
    .action((path: string, { allowOutside }: { allowOutside?: boolean }, command: Command) =>
      checkCommand(shell, path, settingsOf(command), allowOutside),
    )
  modelCommand(program, 'embed')
    .description('write a copy of a model that holds the data of its records and drawings')
    .requiredOption('--out <file>', 'the copy')
    .action((path: string, options: EmbedOptions, command: Command) => embedCommand(path, settingsOf(command), options))
  addSoilTestOptions(modelCommand(program, 'soil-test')).action(
    (path: string, options: SoilTestOptions, command: Command) => soilTestCommand(path, settingsOf(command), options),
  )
  program
    .command('runs')
    .description("list the workspace's runs, newest first")
    .option('--json', 'as JSON', false)
    .action(({ json }: { json: boolean }) => runsCommand(workspace(), json))
  addExportOptions(program.command('export').argument('<id...>', 'the runs, as "periporo runs" lists them'))
    .description("write stored runs' histories, figures and VTK files")
    .action(async (ids: string[], options: ExportOptions) =>
      (await import('./export/command.ts')).exportCommand(workspace(), ids, options),
    )
  addReportOptions(program.command('report')).action(async (ids: string[], options: ReportOptions) =>
    (await import('./report.ts')).reportCommand(workspace(), ids, options),
  )
  program
    .command('pack')
    .description('export a run as one file, with its model, results and checkpoints')
    .argument('<id>', 'the run, as "periporo runs" lists it')
    .requiredOption('--out <file>', 'the file, as in footing.periporo')
    .action((id: string, { out }: { out: string }) => packCommand(workspace(), id, out))
  program
    .command('import')
    .description('add a run that "pack" or the app has exported to the workspace, and print its id')
    .argument('<file>', 'the run file')
    .action((path: string) => importCommand(workspace(), path))
  program
    .command('serve')
    .description('serve the app to a browser on this machine, and print its address')
    .option('--port <n>', 'the port (default: any free one)', wholeNumber(0, 65535))
    .action(async ({ port = 0 }: { port?: number }) =>
      (await import('./serve.ts')).serveCommand(shell, { port, workspace: workspace() }),
    )
  program
    .command('build-sqlite')
    .description('compile SQLite, on a system that is too old for the one that comes with PeriPoro')
    .action(async () => (await import('./build-sqlite.ts')).buildSqliteCommand())
  program
    .command('schema')
    .description('print the JSON Schema of the model file, for text editors')
    .action(() => console.log(JSON.stringify(modelJsonSchema(), null, 2)))

  return program.allowExcessArguments().action(async () => {
    const [unknown] = program.args
    if (unknown === undefined) return (await import('./open-app.ts')).openApp(shell, workspace())
    const names = program.commands.map((command) => command.name())
    refuse('', `"${unknown}" is not a command; ${suggest(unknown, names)}`)
  })
}

/** Carries out this process's command line, and sets its exit status. */
export async function runProgram(shell: Shell): Promise<void> {
  // A closed pipe or terminal must not end a run, nor keep its results from being written.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
  try {
    await createProgram(shell).parseAsync()
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT
    } else {
      say(describeFailure(error))
      process.exitCode = error instanceof ModelError ? BAD_INPUT : FAILED
    }
  }
}
