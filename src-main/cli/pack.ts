import { createReadStream } from 'node:fs'
import { refuse } from '../../src-solver/model/problems.ts'
import { reasonOf } from '../errors.ts'
import { replaceFile } from '../exports/files.ts'
import { requireRun } from '../runs/create.ts'
import { packRun } from '../runs/packed/pack.ts'
import { unpackRun } from '../runs/packed/unpack.ts'
import { Store } from '../store/store.ts'
import { say } from './terminal.ts'

export async function packCommand(workspace: string, id: string, out: string): Promise<void> {
  const store = new Store(workspace)
  try {
    await replaceFile(out, packRun(store, requireRun(store, id)).content()).catch((error: NodeJS.ErrnoException) => {
      if (!error.syscall) throw error
      refuse('--out', `cannot write to ${out}: ${reasonOf(error)}`)
    })
    say(`Run ${id} is in ${out}`)
  } finally {
    store.close()
  }
}

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: 2 ** 20 })
  } catch (error) {
    refuse('', `${path} cannot be read: ${reasonOf(error)}`)
  }
}

export async function importCommand(workspace: string, path: string): Promise<void> {
  const store = new Store(workspace)
  const chunks = chunksOf(path)
  try {
    const id = await unpackRun(store, chunks, path)
    say(`The run is in ${workspace}, with this id:`)
    console.log(id)
  } finally {
    await chunks.return(undefined)
    store.close()
  }
}
