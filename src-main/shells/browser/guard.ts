import { createHash, timingSafeEqual } from 'node:crypto'
import type { Context, MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import type { ApiError } from '../../shared/api/types.ts'

/** Any port passes, since an SSH tunnel may end at another. */
const LOOPBACK_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::(\d+))?$/

const digest = (text: string): Buffer => createHash('sha256').update(text).digest()

function deny(c: Context, status: 401 | 403, message: string): Response {
  if (c.req.path.startsWith('/api/')) return c.json({ message, problems: [] } satisfies ApiError, status)
  return c.text(message, status)
}

/** Keeps out the machine's other users (the token), other sites' pages (Origin) and DNS rebinding (Host). */
export function guard(token: string): MiddlewareHandler {
  const isToken = (given = ''): boolean => timingSafeEqual(digest(given), digest(token))
  return async (c, next) => {
    const host = LOOPBACK_HOST.exec(c.req.header('Host') ?? '')
    if (!host) return deny(c, 403, 'PeriPoro answers only at localhost or 127.0.0.1.')
    const origin = c.req.header('Origin')
    const inAddress = isToken(c.req.query('token'))
    // To a cookie, a page on another port is the same site, and its images and links carry no Origin.
    const fromOtherPort = !inAddress && c.req.header('Sec-Fetch-Site') === 'same-site'
    if (fromOtherPort || (origin !== undefined && origin !== `http://${host[0]}`)) {
      return deny(c, 403, 'PeriPoro does not answer the pages of other sites.')
    }
    // A host's ports share their cookies, so the name keeps two servers apart.
    const cookie = `periporo-${host[1] ?? 80}`
    if (!inAddress && !isToken(getCookie(c, cookie))) {
      return deny(c, 401, 'Open the whole address that PeriPoro printed, with its token. It changes at every start.')
    }
    await next()
    if (inAddress) setCookie(c, cookie, token, { httpOnly: true, sameSite: 'Strict' })
  }
}
