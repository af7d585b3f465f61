/** Runs a module as a utility process: with `process.parentPort`, and with no `process.send`. */
import { EventEmitter } from 'node:events'
import { pathToFileURL } from 'node:url'
import { pack, unpack } from './clone.ts'

const send = process.send!.bind(process)
const parentPort = Object.assign(new EventEmitter(), { postMessage: (message: unknown) => send(pack(message)) })
Object.assign(process, { parentPort, send: undefined })
process.on('disconnect', () => process.exit(1))

const loaded = import(pathToFileURL(process.argv[2]).href)
process.on('message', (bytes) => void loaded.then(() => parentPort.emit('message', { data: unpack(bytes) })))
