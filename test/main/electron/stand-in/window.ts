import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import type { BrowserWindowConstructorOptions } from 'electron'
import { allows, app } from './app.ts'
import { request } from './protocol.ts'

class WebContents extends EventEmitter {
  title = 'PeriPoro'
  loads = 0
  readonly scripts: string[] = []
  openWindow = (): { action: string } => ({ action: 'allow' })

  getTitle = (): string => this.title
  reload = (): void => void this.loads++
  executeJavaScript = async (script: string): Promise<void> => void this.scripts.push(script)
  setWindowOpenHandler = (handler: WebContents['openWindow']): void => void (this.openWindow = handler)
}

export class BrowserWindow extends EventEmitter {
  static current: BrowserWindow | undefined
  readonly options: BrowserWindowConstructorOptions
  readonly webContents = new WebContents()
  address = ''
  minimized = false
  focused = false

  constructor(options: BrowserWindowConstructorOptions) {
    super()
    app.require(true, 'new BrowserWindow')
    this.options = options
    BrowserWindow.current = this
    app.windows.add(this)
    app.emit('web-contents-created', {}, this.webContents)
  }

  async loadURL(address: string): Promise<void> {
    const response = await request(address)
    assert(response.ok, `${address} gave ${response.status}`)
    await response.text()
    this.address = address
    this.webContents.loads++
    const code = process.env.STAND_IN_LOAD_ERROR
    if (code) throw Object.assign(new Error(`${code} loading '${address}'`), { code })
  }

  close(): void {
    if (allows(this, 'close')) this.destroy()
  }

  destroy = (): void => void app.windows.delete(this)
  isDestroyed = (): boolean => !app.windows.has(this)
  isMinimized = (): boolean => this.minimized
  restore = (): void => void (this.minimized = false)
  focus = (): void => void (this.focused = true)
  setMenuBarVisibility(): void {}
}
