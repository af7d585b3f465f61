import { useMessage } from 'naive-ui'
import { ref, type Ref } from 'vue'
import { messageOf } from './client.ts'

/** An action whose failure is shown as a message. */
export function useAttempt<Inputs extends unknown[]>(
  action: (...inputs: Inputs) => Promise<unknown>,
): { attempt(...inputs: Inputs): Promise<void>; busy: Readonly<Ref<boolean>> } {
  const message = useMessage()
  const busy = ref(false)

  async function attempt(...inputs: Inputs): Promise<void> {
    busy.value = true
    try {
      await action(...inputs)
    } catch (error) {
      message.error(messageOf(error), { duration: 10_000, closable: true })
    } finally {
      busy.value = false
    }
  }

  return { attempt, busy }
}
