import { BrowserWindow, dialog, Menu, type MenuItemConstructorOptions } from 'electron'

/** The window can show the app's own pages and nothing else. */
export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'PeriPoro',
    width: 1400,
    height: 900,
    minWidth: 900,
    minHeight: 600,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
  })
  const { webContents } = window
  webContents.on('will-navigate', (event) => event.preventDefault())
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false))
  return window
}

/** The page holds the model and has a menu of its own, so this one passes commands on, and shows only on a Mac. */
export function setMenu(window: BrowserWindow): void {
  const command = (label: string, accelerator: string, name: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () =>
      void window.webContents.executeJavaScript(
        `dispatchEvent(new CustomEvent('menu-command', { detail: '${name}' }))`,
      ),
  })
  const file: MenuItemConstructorOptions[] = [
    command('New model', 'CmdOrCtrl+N', 'new'),
    command('Open…', 'CmdOrCtrl+O', 'open'),
    command('Save', 'CmdOrCtrl+S', 'save'),
    command('Save as…', 'CmdOrCtrl+Shift+S', 'saveAs'),
    command('Run the model', 'CmdOrCtrl+Enter', 'run'),
    { type: 'separator' },
    { role: process.platform === 'darwin' ? 'close' : 'quit' },
  ]
  const menus: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    { role: 'viewMenu' },
    { role: 'windowMenu' },
  ]
  if (process.platform === 'darwin') menus.unshift({ role: 'appMenu' })
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus))
  window.setMenuBarVisibility(false)
}

/** True at once unless the page's title marks its model as unsaved. */
export async function confirmUnsaved(window: BrowserWindow): Promise<boolean> {
  if (!window.webContents.getTitle().startsWith('•')) return true
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'The model has changes that are not saved.',
    detail: 'If you quit, the start screen offers to recover them next time.',
    buttons: ['Go back', 'Quit without saving'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}

export async function confirmQuit(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'A run is under way.',
    detail: 'Quitting cancels it and any queued runs. The results so far are kept.',
    buttons: ['Keep running', 'Cancel the run and quit'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}
