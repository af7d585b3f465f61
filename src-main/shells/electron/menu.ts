import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron'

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
  const view: MenuItemConstructorOptions[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ]
  if (!app.isPackaged) view.push({ role: 'toggleDevTools' })
  const menus: MenuItemConstructorOptions[] = [
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    // The stock View menu could reload the page, and with it drop the model.
    { label: 'View', submenu: view },
    { role: 'windowMenu' },
  ]
  if (process.platform === 'darwin') menus.unshift({ role: 'appMenu' })
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus))
  window.setMenuBarVisibility(false)
}
