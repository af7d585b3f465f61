/** The address of the app's pages. The backend is mounted on it, so Electron's shell opens no port. */
import { protocol } from 'electron'
import type { Hono } from 'hono'

const SCHEME = 'periporo'
export const ORIGIN: string = `${SCHEME}://app`

/** Electron takes this only once, and before it is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ])
}

export function mount(handler: Hono): void {
  protocol.handle(SCHEME, (request: Request & { initiatorOrigin?: string }) => {
    // What Electron loads by itself has no initiator.
    const isOwn = request.url.startsWith(`${ORIGIN}/`) && (request.initiatorOrigin ?? ORIGIN) === ORIGIN
    return isOwn ? handler.fetch(request) : new Response('PeriPoro answers only its own pages.', { status: 403 })
  })
}
