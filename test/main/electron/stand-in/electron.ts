/** Stands in for the `electron` module, and refuses the calls that the pinned version's docs forbid. */
import { EventEmitter } from 'node:events'
import { writeSync } from 'node:fs'
import type { MenuItemConstructorOptions, MessageBoxOptions } from 'electron'
import { app } from './app.ts'

export { app }
export { protocol } from './protocol.ts'
export { utilityProcess } from './utility.ts'
export { BrowserWindow } from './window.ts'

/** What the app has set up or shown. Like Electron, it starts with everything allowed. */
export const desktop = {
  menu: [] as MenuItemConstructorOptions[],
  dialogs: [] as { text: string; answer(choice: string): void }[],
  spellChecker: true,
  checkPermission: (): boolean => true,
  requestPermission: (_contents: unknown, _permission: string, answer: (granted: boolean) => void) => answer(true),
}

function show(text: string): Promise<string> {
  app.require(true, 'dialog')
  return new Promise((answer) => desktop.dialogs.push({ text, answer }))
}

/** A file dialog is answered with a path, or with '' to cancel it. */
export const dialog = {
  async showOpenDialog(_window: unknown, { title }: { title: string }) {
    const path = await show(title)
    return { canceled: !path, filePaths: path ? [path] : [] }
  },
  async showSaveDialog(_window: unknown, { defaultPath }: { defaultPath: string }) {
    const filePath = await show(defaultPath)
    return { canceled: !filePath, filePath }
  },
  async showMessageBox(_window: unknown, { message, buttons }: MessageBoxOptions) {
    const choice = await show(message)
    if (!buttons?.includes(choice)) throw new Error(`"${message}" has no button "${choice}"`)
    return { response: buttons.indexOf(choice) }
  },
  showErrorBox: (title: string, text: string): void => void writeSync(2, `${title}: ${text}\n`),
}

export const Menu = {
  buildFromTemplate: (template: MenuItemConstructorOptions[]) => template,
  setApplicationMenu: (menu: MenuItemConstructorOptions[]): void => void (desktop.menu = menu),
}

export const session = {
  get defaultSession() {
    app.require(true, 'session.defaultSession')
    return {
      setPermissionRequestHandler: (handler: typeof desktop.requestPermission) => (desktop.requestPermission = handler),
      setPermissionCheckHandler: (handler: typeof desktop.checkPermission) => (desktop.checkPermission = handler),
      setSpellCheckerEnabled: (enabled: boolean) => (desktop.spellChecker = enabled),
    }
  },
}

export const powerMonitor = new EventEmitter()
