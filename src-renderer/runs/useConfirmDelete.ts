import { useDialog } from 'naive-ui'
import { useAttempt } from '../api/useAttempt.ts'

export function useConfirmDelete(): (title: string, content: string, remove: () => Promise<unknown>) => void {
  const dialog = useDialog()
  const { attempt } = useAttempt((remove: () => Promise<unknown>) => remove())
  return (title, content, remove) => {
    const buttons = { negativeText: 'Keep', positiveText: 'Delete', onPositiveClick: () => attempt(remove) }
    dialog.error({ title, content, showIcon: false, closable: false, ...buttons })
  }
}
