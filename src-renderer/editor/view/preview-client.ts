import type { Family } from './family.ts'
import type { Preview, PreviewRequest } from './preview.ts'

/** How often, in ms, a preview that is under way is asked whether it is still wanted. Quicker ones always finish. */
const PATIENCE = 1000

/** The window's side of the worker that lays the lattice. */
export class PreviewClient {
  private worker?: Worker
  private dropFamily?: () => void

  /** One at a time. Gives nothing if it was given up: a large body takes many seconds, and the next must not wait. */
  show(request: PreviewRequest, isOutdated: () => boolean): Promise<Preview | undefined> {
    const worker = (this.worker ??= new Worker(new URL('./preview.worker.ts', import.meta.url), { type: 'module' }))
    let timer: ReturnType<typeof setInterval>
    return new Promise<Preview | undefined>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Preview>) => resolve(data)
      worker.onerror = ({ message }) => reject(new Error(message))
      worker.postMessage(request)
      timer = setInterval(() => {
        if (!isOutdated()) return
        this.stop()
        resolve(undefined)
      }, PATIENCE)
    }).finally(() => clearInterval(timer))
  }

  /** Of a point of the last preview; one at a time. */
  familyOf(slot: number): Promise<Family | undefined> {
    const { port1, port2 } = new MessageChannel()
    return new Promise<Family | undefined>((resolve) => {
      if (!this.worker) return resolve(undefined)
      this.dropFamily = () => resolve(undefined)
      port1.onmessage = ({ data }: MessageEvent<Family | undefined>) => resolve(data)
      this.worker.postMessage(slot, [port2])
    }).finally(() => port1.close())
  }

  stop(): void {
    this.worker?.terminate()
    this.worker = undefined
    this.dropFamily?.()
  }
}
