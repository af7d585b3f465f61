import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hc } from 'hono/client'
import { expect, onTestFinished } from 'vitest'
import { createApp, type Api } from '../../src-main/api/app.ts'
import type { RunDetail, RunRequest, RunSummary } from '../../src-main/shared/api/types.ts'
import { openBackend } from '../../src-main/backend.ts'
import { nodeShell } from '../../src-main/shells/browser/shell.ts'
import type { Shell } from '../../src-main/system/shell.ts'
import { Store } from '../../src-main/store/store.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'

export const STAND_IN_CLI = join(import.meta.dirname, 'stand-in-cli.ts')
export const standInShell: Shell = nodeShell(join(import.meta.dirname, 'stand-in-solver.ts'))

/** A folder that lasts as long as the test. */
export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'periporo-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** A block of 8 by 8 points under a load, for four steps. `script` is for the stand-in solver. */
export function tinyModel(script = 'finish'): ModelFile {
  const soil = { bulkModulus: '12 MPa', shearModulus: '6 MPa', solidDensity: 2000, porosity: 0.3, conductivity: 0.01 }
  return {
    format: 1,
    name: 'Block',
    analysis: 'plane-strain',
    lattice: { spacing: '25 cm' },
    materials: { soil: { model: 'linear-elastic', ...soil } },
    regions: [{ box: { min: [0, 0], max: [2, 2] }, material: 'soil' }],
    boundaries: { base: { face: 'ymin' }, top: { face: 'ymax' } },
    stages: [
      {
        name: script,
        type: 'dynamic',
        duration: 1,
        timeStep: 0.25,
        conditions: [
          { on: 'base', type: 'fixed' },
          { on: 'top', type: 'pressure', value: '1 kPa' },
        ],
      },
    ],
    probes: { A: [1, 2] },
  }
}

export function openStore(folder: string = scratch()): Store {
  const store = new Store(folder)
  onTestFinished(() => store.close())
  return store
}

/** The backend with the stand-in solver, and the typed client that the renderer uses. */
export function openApi(shell: Shell = standInShell, workspace: string = scratch(), capacity?) {
  const backend = openBackend(shell, workspace, { capacity })
  onTestFinished(backend.close)
  const pages = scratch()
  writeFileSync(join(pages, 'index.html'), '<title>Start</title>')
  const app = createApp(backend, pages)
  const { api } = hc<Api>('http://localhost', { fetch: app.request })

  const get = async (id: string): Promise<RunDetail> => (await api.runs[':id'].$get({ param: { id } })).json()
  async function reach(id: string, state: Partial<RunSummary>): Promise<RunDetail> {
    await expect.poll(() => get(id)).toMatchObject(state)
    return get(id)
  }
  /** Starts a run, and waits until it is in `state`. */
  async function start(json: RunRequest, state: Partial<RunSummary> = {}): Promise<RunDetail> {
    const response = await api.runs.$post({ json })
    expect(response.status).toBe(201)
    return reach((await response.json()).id, state)
  }
  return { backend, app, api, get, reach, start }
}

export interface Launched {
  child: ChildProcess
  output: { stdout: string; stderr: string }
  ended: Promise<{ status: number | null; stdout: string; stderr: string }>
}

/** A folder with `model.json`, in which `periporo` runs with the workspace `workspace`. */
export function project(model: unknown = tinyModel(), command: string[] = [process.execPath, STAND_IN_CLI]) {
  const folder = scratch()
  const workspace = join(folder, 'workspace')
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model))

  function launch(...args: string[]): Launched {
    const env = { ...process.env, PERIPORO_WORKSPACE: workspace }
    // A process group of its own, which a test can signal as a terminal does.
    const child = spawn(command[0], [...command.slice(1), ...args], { cwd: folder, env, detached: true })
    const output = { stdout: '', stderr: '' }
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
    const ended = once(child, 'close').then(([status]) => ({ status, ...output }))
    onTestFinished(async () => void (child.kill('SIGKILL') && (await ended)))
    return { child, output, ended }
  }
  const periporo = (...args: string[]): Launched['ended'] => launch(...args).ended
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8')
  const runs = async (): Promise<RunSummary[]> => JSON.parse((await periporo('runs', '--json')).stdout)
  return { folder, workspace, launch, periporo, read, runs }
}

/** The stand-in solver gives its process id as the history's last column. */
export function solverPid(store: Store, id: string): number {
  return store.histories.page(id, 0, 1).at(-1)!
}

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0)
    // In a container nothing may reap an orphan, which then stays as a zombie.
    return !existsSync('/proc') || !/^State:\s*Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'))
  } catch {
    return false
  }
}
