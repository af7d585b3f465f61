import assert from 'node:assert/strict'
import type { CustomScheme } from 'electron'
import { app } from './app.ts'

type Handler = (request: Request) => Response | Promise<Response>

let schemes: CustomScheme[] | undefined
const handlers = new Map<string, Handler>()

export const protocol = {
  registerSchemesAsPrivileged(given: CustomScheme[]): void {
    app.require(false, 'registerSchemesAsPrivileged')
    assert(!schemes, 'registerSchemesAsPrivileged can be called only once')
    schemes = given
  },
  handle(scheme: string, handler: Handler): void {
    app.require(true, 'protocol.handle')
    handlers.set(scheme, handler)
  },
}

/** As in Electron, the request has no Host and no Content-Length. */
export async function request(address: string, init?: RequestInit, initiatorOrigin?: string): Promise<Response> {
  const scheme = new URL(address).protocol.slice(0, -1)
  const privileges = schemes?.find((known) => known.scheme === scheme)?.privileges
  assert(privileges?.standard && privileges.supportFetchAPI, `a page cannot fetch relative addresses from ${scheme}:`)
  assert(!privileges.bypassCSP && !privileges.corsEnabled, `${scheme}: is open to more than the app's own pages`)
  return handlers.get(scheme)!(Object.assign(new Request(address, init), { initiatorOrigin }))
}
