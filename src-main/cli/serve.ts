import { createApp } from '../api/app.ts'
import { openBackend } from '../backend.ts'
import { listen } from '../shells/browser/server.ts'
import type { Shell } from '../system/shell.ts'
import { stopRequested } from '../system/signals.ts'
import { say } from './output/terminal.ts'

export interface ServeOptions {
  workspace: string
  port: number
  openBrowser?: boolean
}

async function openInBrowser(address: string): Promise<void> {
  try {
    const { default: open } = await import('open')
    await open(address)
  } catch {
    say('No browser could be started; open the address yourself.')
  }
}

export async function serveCommand(shell: Shell, { workspace, port, openBrowser }: ServeOptions): Promise<void> {
  const backend = openBackend(shell, workspace)
  try {
    const server = await listen(createApp(backend), port)
    const stop = stopRequested()
    say('PeriPoro is at this address, until Ctrl-C:')
    console.log(server.address)
    if (openBrowser) void openInBrowser(server.address)
    await stop
    server.close()
    if (backend.queue.isBusy) say('Pausing the run under way at a checkpoint.')
  } finally {
    await backend.close()
  }
}
