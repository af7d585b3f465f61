import { onScopeDispose } from 'vue'
import { useLatest, type Latest } from './useLatest.ts'

/** Has a worker answer the current `request`, off the window's thread. The worker ends with the scope. */
export function useWorker<Request, Answer>(worker: Worker, request: () => Request | undefined): Latest<Answer> {
  onScopeDispose(() => worker.terminate())
  return useLatest(
    request,
    (message) =>
      new Promise<Answer>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<Answer>) => resolve(data)
        worker.onerror = ({ message: cause }) => reject(new Error(cause))
        worker.postMessage(message)
      }),
  )
}
