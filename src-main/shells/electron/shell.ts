import { dialog, utilityProcess, type BrowserWindow } from 'electron'
import { SOLVER_ENTRY } from '../../installation.ts'
import type { Shell, SolverListener, SolverProcess } from '../shell.ts'

function forkSolver(listener: SolverListener): SolverProcess {
  const child = utilityProcess.fork(SOLVER_ENTRY, [], {
    serviceName: 'PeriPoro solver',
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  let alive = true
  child.on('message', listener.event)
  child.stderr?.on('data', (chunk: Buffer) => listener.output(chunk.toString()))
  child.once('exit', (status) => {
    alive = false
    listener.exit(`exited with status ${status}`)
  })
  return { send: (request) => void (alive && child.postMessage(request)), kill: () => void child.kill() }
}

export function electronShell(window: BrowserWindow): Shell {
  return {
    name: 'electron',
    startSolver: forkSolver,
    async chooseFile({ title, kind, extensions }) {
      const filters = [
        { name: kind, extensions },
        { name: 'All files', extensions: ['*'] },
      ]
      const { filePaths } = await dialog.showOpenDialog(window, { title, filters, properties: ['openFile'] })
      return filePaths[0]
    },
    async chooseSavePath({ title, kind, extensions }, name) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        title,
        defaultPath: name,
        filters: [{ name: kind, extensions }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return canceled ? undefined : filePath
    },
  }
}
