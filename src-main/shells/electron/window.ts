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

export function setMenu(): void {
  const roles: MenuItemConstructorOptions['role'][] = ['fileMenu', 'editMenu', 'viewMenu', 'windowMenu']
  if (process.platform === 'darwin') roles.unshift('appMenu')
  Menu.setApplicationMenu(Menu.buildFromTemplate(roles.map((role) => ({ role }))))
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
