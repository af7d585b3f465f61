/** The entry of Electron's main process. */
import { app, dialog, protocol } from 'electron'
import { createApp } from '../../api/app.ts'
import { openBackend } from '../../backend.ts'
import { messageOf } from '../../errors.ts'
import { workspaceFolder } from '../../store/workspace.ts'
import { electronShell } from './shell.ts'
import { confirmQuit, confirmUnsaved, createWindow, setMenu } from './window.ts'

const SCHEME = 'periporo'

async function start(): Promise<void> {
  const window = createWindow()
  setMenu(window)
  const backend = openBackend(electronShell(window), workspaceFolder())
  const handler = createApp(backend)
  protocol.handle(SCHEME, (request) => handler.fetch(request))

  async function quit(): Promise<void> {
    if (!(await confirmUnsaved(window))) return
    if (backend.queue.isBusy && !(await confirmQuit(window))) return
    await backend.close()
    window.destroy()
    app.quit()
  }
  // Quitting from the menu closes the window first, so it comes this way too.
  window.on('close', (event) => {
    event.preventDefault()
    quit().catch(fail)
  })
  await window.loadURL(`${SCHEME}://app/`)
}

function fail(error: unknown): void {
  dialog.showErrorBox('PeriPoro cannot go on', messageOf(error))
  app.exit(1)
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
])
app.enableSandbox()
// Electron becomes ready only after this module has been evaluated, so a top-level await would never return.
app.whenReady().then(start).catch(fail)
