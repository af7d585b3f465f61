import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { VERSION } from '../../src-main/system/installation.ts'
import { isAlive, openStore, project, solverPid, tinyModel } from './support.ts'

const RUN = ['run', 'model.json', '--out', 'out']

describe('run', () => {
  test('writes the history at full precision and the summary, and nothing to standard output', async () => {
    const { periporo, read, runs, folder } = project()
    const settings = ['--set', 'name=Trial 2', 'stabilization.G=0', '--set', 'lattice.spacing=50 cm']
    expect(await periporo(...RUN, ...settings, '--threads', '5')).toMatchObject({ status: 0, stdout: '' })
    const lines = read('out/history.csv').split('\n')
    expect(lines).toHaveLength(7)
    expect(lines[0]).toBe('time,A.p,pid')
    expect(lines[2]).toMatch(/^0\.25,0\.3333333333333333,/)
    const summary = JSON.parse(read('out/summary.json'))
    expect(summary).toMatchObject({ status: 'done', points: 2, steps: 4, newtonIterations: 4, threads: 5 })
    expect(summary).toMatchObject({ version: VERSION, model: { lattice: { spacing: 0.5 }, stabilization: { G: 0 } } })
    expect(await runs()).toMatchObject([{ id: summary.id, name: 'Trial 2', status: 'done' }])
    expect(readdirSync(join(folder, 'out')).sort()).toEqual(['history.csv', 'summary.json'])
  })

  test("a user's names stay text in the CSV and on the terminal", async () => {
    const probes = { 'a,"b"\nc': [1, 1], '=1+1': [1, 1], 斜面: [1, 1] }
    const { periporo, read } = project({ ...tinyModel(), name: '\x1b[2JWipe\nline', probes })
    const [{ stderr }, { stdout }] = [await periporo(...RUN), await periporo('runs')]
    expect(Papa.parse(read('out/history.csv')).data[0]).toEqual(['time', 'a,"b"\nc.p', "'=1+1.p", '斜面.p', 'pid'])
    for (const shown of [stderr, stdout]) expect(shown).toContain('\\u001b[2JWipe\\u000aline')
  })

  test.each(['fail', 'crash'])('after a %s exits with 1, says why, and writes what it has', async (script) => {
    const { periporo, read } = project(tinyModel(script))
    const { status, stderr } = await periporo(...RUN)
    const summary = JSON.parse(read('out/summary.json'))
    expect([status, summary.status, summary.steps]).toEqual([1, 'failed', 2])
    expect(stderr).toContain(summary.message)
    expect(read('out/history.csv').trim().split('\n')).toHaveLength(4)
  })

  test('refuses an --out that cannot take the results before it runs', async () => {
    const { periporo, runs, folder } = project()
    mkdirSync(join(folder, 'taken/history.csv'), { recursive: true })
    const virtual = process.platform === 'linux' ? ['/proc/periporo/out'] : []
    for (const out of ['model.json', 'model.json/out', 'taken', '', ...virtual]) {
      const { status, stderr } = await periporo('run', 'model.json', '--out', out)
      expect([status, stderr]).toEqual([2, expect.stringContaining('--out: cannot write to')])
    }
    expect(await runs()).toEqual([])
  })

  test('can share a new workspace with others that start at once', async () => {
    const { periporo, runs } = project()
    const ends = await Promise.all(['a', 'b', 'c', 'd'].map((out) => periporo('run', 'model.json', '--out', out)))
    expect(ends.map(({ status }) => status)).toEqual([0, 0, 0, 0])
    expect(await runs()).toMatchObject(Array(4).fill({ status: 'done', rows: 5 }))
  })
})

describe.skipIf(process.platform === 'win32')('a run under way', () => {
  async function halfway() {
    const context = project(tinyModel('wait'))
    const store = openStore(context.workspace)
    const launched = context.launch(...RUN)
    await expect.poll(() => store.runs.list()).toMatchObject([{ status: 'running', frameCount: 3 }])
    return { ...context, ...launched, solver: solverPid(store, store.runs.list()[0].id) }
  }

  test('is cancelled by Ctrl-C, and keeps its results', async () => {
    const { child, ended, read } = await halfway()
    process.kill(-child.pid!, 'SIGINT')
    expect((await ended).status).toBe(1)
    expect(JSON.parse(read('out/summary.json'))).toMatchObject({ status: 'cancelled', newtonIterations: 2 })
    expect(read('out/history.csv').trim().split('\n')).toHaveLength(4)
  })

  test('cannot be resumed a second time', async () => {
    const { periporo, runs } = await halfway()
    const [{ id }] = await runs()
    const refusal = { status: 2, stderr: expect.stringContaining('under way already') }
    expect(await periporo('resume', id, '--out', 'other')).toMatchObject(refusal)
    expect(await runs()).toMatchObject([{ status: 'running', rows: 3 }])
  })

  test('once killed, is taken by just one of several resumes, from its start since it has no checkpoint', async () => {
    const { child, ended, runs, launch, solver, workspace } = await halfway()
    child.kill('SIGKILL')
    await ended
    const [{ id }] = await runs()
    const statuses: unknown[] = []
    for (const out of 'abc') void launch('resume', id, '--out', out).ended.then(({ status }) => statuses.push(status))
    await expect.poll(() => statuses).toEqual([2, 2])
    const store = openStore(workspace)
    await expect.poll(() => solverPid(store, id) ?? solver).not.toBe(solver)
    await expect.poll(runs).toMatchObject([{ status: 'running', rows: 3, frameCount: 3 }])
  })

  test('is interrupted when its command is killed, and its solver ends too', async () => {
    const { child, ended, runs, solver } = await halfway()
    expect(isAlive(solver)).toBe(true)
    child.kill('SIGKILL')
    await ended
    expect(await runs()).toMatchObject([{ status: 'interrupted', rows: 3 }])
    await expect.poll(() => isAlive(solver)).toBe(false)
  })
})

test.each([
  [[...RUN, '--set', 'lattice.spacng=1'], 'lattice.spacng: unknown key; did you mean "spacing"?'],
  [[...RUN, '--set', 'stages.0.name=refuse'], 'probes.A: is outside the body'],
  [[...RUN, '--set', 'spacing'], 'is not PATH=VALUE'],
  [[...RUN, '--threads', '1.5'], 'whole number'],
  [[...RUN, '--workspace', 'model.json'], 'cannot be opened'],
  [[...RUN, 'other.json'], 'one argument too many'],
  [[...RUN, '--checkpoint-every', 'often'], '--checkpoint-every: is "often"'],
  [['run', 'model.json'], '--out'],
  [['check', 'missing.json'], 'missing.json cannot be read: no such file'],
  [['serve', '--port', '70000'], 'whole number'],
  [['chek', 'model.json'], 'did you mean "check"?'],
])('%j is bad input, and leaves nothing behind', async (args, words) => {
  const { periporo, folder } = project()
  expect(await periporo(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) })
  expect(readdirSync(folder)).toEqual(['model.json'])
})

test('check gives the size, and schema the JSON Schema', async () => {
  const { periporo } = project()
  expect(await periporo('check', 'model.json')).toMatchObject({ status: 0, stderr: expect.stringContaining('4 steps') })
  expect(JSON.parse((await periporo('schema')).stdout).required).toContain('lattice')
})

test('--workspace wins over the environment, before or after the command', async () => {
  const { periporo, workspace } = project()
  await periporo(...RUN, '--workspace', 'other')
  expect(JSON.parse((await periporo('--workspace', 'other', 'runs', '--json')).stdout)).toHaveLength(1)
  expect(existsSync(workspace)).toBe(false)
})

test.skipIf(process.platform === 'win32')('serve prints its address, and pauses its run when stopped', async () => {
  const { launch, runs } = project()
  const { child, output, ended } = launch('serve')
  await expect.poll(() => output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{48}\n$/)
  const at = (path: string): string => output.stdout.trim().replace('/?', `/api/${path}?`)
  const body = JSON.stringify({ model: tinyModel('wait') })
  await fetch(at('runs'), { method: 'POST', headers: { 'Content-Type': 'application/json' }, body })
  const events = await fetch(at('events'))
  expect(events.status).toBe(200)
  child.kill('SIGTERM')
  expect((await ended).status).toBe(0)
  expect(await runs()).toMatchObject([{ status: 'paused' }])
})
