/** Starts the package in a folder as Electron does, and takes a test's commands. */
import { readFileSync } from 'node:fs'
import { registerHooks } from 'node:module'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { app } from './app.ts'
import { controls } from './controls.ts'

export interface Command {
  id: number
  name: keyof typeof controls
  args: unknown[]
}

const url = import.meta.resolve('./electron.ts')
registerHooks({
  resolve: (specifier, context, next) =>
    specifier === 'electron' ? { url, shortCircuit: true } : next(specifier, context),
})

process.on('disconnect', () => process.exit(1))
process.on('message', async ({ id, name, args }: Command) => {
  // Node hands over several messages at once, whereas Electron settles promises between two events.
  await setImmediate()
  process.send!({ id, result: await Reflect.apply(controls[name], undefined, args) })
})

const folder = process.argv[2]
const { main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
await import(pathToFileURL(join(folder, main)).href)
app.ready = true
app.emit('ready')
