/** The entry of a solver process. It serves one request, under Node or as Electron's utility process. */
import { freeGarbage } from './garbage.ts'
import { bytesOf, type SolverEvent, type SolverRequest } from './protocol.ts'
import { launch, type Launch } from './threads/launch.ts'

interface UtilityPort {
  postMessage(event: SolverEvent): void
  on(type: 'message', listener: (message: { data: SolverRequest }) => void): void
}

const CHECK_ONLY = { threads: 0, checkpointSeconds: undefined, from: undefined }

const { parentPort } = process as unknown as { parentPort?: UtilityPort }
let launched: Launch | undefined

function onEvent(event: SolverEvent): void {
  setImmediate(freeGarbage, bytesOf(event))
  if (parentPort) parentPort.postMessage(event)
  else if (process.connected) process.send!(event, () => {})
}

function serve(request: SolverRequest): void {
  if (request.type === 'quit') process.exit(0)
  else if (request.type === 'cancel') launched?.cancel()
  else if (request.type === 'stored') launched?.acknowledgeFrame()
  else {
    const { model, checkpointSeconds, from, threads } = request.type === 'run' ? request : { ...request, ...CHECK_ONLY }
    launched ??= launch({ model, entry: import.meta.url, threads, checkpointSeconds, from, onEvent })
  }
}

if (parentPort) parentPort.on('message', ({ data }) => serve(data))
else process.on('message', serve)
process.on('disconnect', () => process.exit(1))
// A terminal sends Ctrl-C to the whole process group; the parent decides what it means.
process.on('SIGINT', () => {})
