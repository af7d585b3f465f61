import { once } from 'node:events'
import { request, type IncomingMessage } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../../src-main/shells/browser/server.ts'
import { openApi } from './support.ts'

async function serve() {
  const { app } = openApi()
  const server = await listen(app, 0)
  onTestFinished(server.close)
  const url = new URL(server.address)
  // Unlike fetch, this sends the Host header and the path as they are given.
  async function ask(path: string, headers: Record<string, string> = {}, method = 'GET') {
    const sent = request({ host: url.hostname, port: url.port, path, method, headers }).end()
    const [response] = (await once(sent, 'response')) as [IncomingMessage]
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  return { app, url, ask }
}

test('the printed address gives the page, a strict cookie and a content security policy', async () => {
  const { url, ask } = await serve()
  expect(url.hostname).toBe('127.0.0.1')
  const page = await ask(`/${url.search}`)
  expect(page.body).toBe('<title>Start</title>')
  expect(page.headers['content-security-policy']).toContain("default-src 'self'")
  expect(page.headers['referrer-policy']).toBe('no-referrer')
  const [cookie] = page.headers['set-cookie']!
  expect(cookie).toMatch(/HttpOnly; SameSite=Strict/)
  expect(await ask('/api/runs', { Cookie: cookie.split(';')[0], Origin: url.origin })).toMatchObject({ body: '[]' })
})

test('nothing is served without the token of this very server', async () => {
  const [{ url, ask }, other] = [await serve(), await serve()]
  for (const path of ['/', '/index.html', '/api/runs', '/api/events', '/?token=', `/${other.url.search}`]) {
    expect(await ask(path)).toMatchObject({ status: 401, body: expect.stringContaining('token') })
  }
  expect((await ask('/api/runs', { Cookie: `periporo-${url.port}=guess` })).status).toBe(401)
})

test('a foreign Host or Origin is refused even with the token, but the end of a tunnel is not', async () => {
  const { url, ask } = await serve()
  const path = `/api/runs${url.search}`
  for (const Host of ['site.invalid', `localhost.site.invalid:${url.port}`]) {
    expect((await ask(path, { Host })).status).toBe(403)
  }
  for (const Origin of ['http://site.invalid', 'null', 'http://127.0.0.1:1']) {
    expect((await ask(path, { Origin }, 'POST')).status).toBe(403)
  }
  expect((await ask(path, { Host: 'localhost:9000', Origin: 'http://localhost:9000' })).status).toBe(200)
})

test('every route is behind the token, the Host and the Origin', async () => {
  const { app, url, ask } = await serve()
  const routes = app.routes.filter(({ method }) => method !== 'ALL')
  expect(routes.map(({ path }) => path)).toContain('/api/runs/:id')
  for (const { method, path } of routes) {
    const answers = [
      await ask(path, {}, method),
      await ask(path + url.search, { Host: 'site.invalid' }, method),
      await ask(path + url.search, { Origin: 'http://site.invalid' }, method),
    ]
    expect(
      answers.map(({ status }) => status),
      `${method} ${path}`,
    ).toEqual([401, 403, 403])
  }
})

test('a page on another port cannot use the cookie, but a link with the token works from anywhere', async () => {
  const { url, ask } = await serve()
  const Cookie = `periporo-${url.port}=${url.searchParams.get('token')}`
  const from = async (site: string, path: string) => (await ask(path, { Cookie, 'Sec-Fetch-Site': site })).status
  expect(await from('same-site', '/api/runs')).toBe(403)
  for (const site of ['same-origin', 'none']) expect(await from(site, '/api/runs')).toBe(200)
  for (const site of ['same-site', 'cross-site']) expect(await from(site, `/${url.search}`)).toBe(200)
})

// Linux answers on all of 127.0.0.0/8, so only there does a second address tell one interface from all.
test.runIf(process.platform === 'linux')('it listens on 127.0.0.1 alone', async () => {
  const { url } = await serve()
  await expect(fetch(`http://127.0.0.2:${url.port}/`)).rejects.toMatchObject({ cause: { code: 'ECONNREFUSED' } })
})

test('no file outside the pages is served', async () => {
  const { url, ask } = await serve()
  const { workspace } = JSON.parse((await ask(`/api/info${url.search}`)).body)
  const sibling = `${workspace.split(/[\\/]/).at(-1)}/periporo.sqlite`
  for (const up of ['/../', '/..%2f', '/%2e%2e/']) {
    expect((await ask(up + sibling + url.search)).status).toBeOneOf([400, 404])
  }
})

test('a port in use is refused with what to do', async () => {
  const { app, url } = await serve()
  await expect(listen(app, Number(url.port))).rejects.toThrow(/--port: .*already in use; choose another/)
})
