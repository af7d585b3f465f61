import { useEventListener } from '@vueuse/core'
import { useRoute } from 'vue-router'
import { useEditor } from '../editor/document/store.ts'
import { useItemActions } from '../editor/document/useItemActions.ts'
import { EDITOR_PATH, useFiles } from '../editor/files/store.ts'
import { emptyModel } from '../editor/library/templates.ts'
import type { MenuItem } from '../ui/menu.ts'
import { describeShortcut, matches } from './shortcuts.ts'

type CommandName = 'new' | 'open' | 'save' | 'saveAs' | 'run' | 'undo' | 'redo' | 'duplicate' | 'delete'

interface Command {
  label: string
  /** The menu shows the first. */
  keys: string[]
  enabled?(): boolean
  run(): unknown
}

const TEXT_KEYS: CommandName[] = ['undo', 'redo']

/** Listens for the shortcuts and for Electron's menu, and gives each command as an item for the page's own menu. */
export function useCommands(): (name: CommandName) => MenuItem {
  const [editor, files, actions, route] = [useEditor(), useFiles(), useItemActions(), useRoute()]
  const editing = (): boolean => route.path === EDITOR_PATH
  const saveable = (): boolean => editing() || editor.unsaved
  const commands: Record<CommandName, Command> = {
    // A browser keeps Ctrl+N for itself.
    new: { label: 'New model', keys: ['Alt+N', 'Ctrl+N'], run: () => files.start(emptyModel()) },
    open: { label: 'Open…', keys: ['Ctrl+O'], run: files.open },
    save: { label: 'Save', keys: ['Ctrl+S'], enabled: saveable, run: () => files.save() },
    saveAs: { label: 'Save as…', keys: ['Ctrl+Shift+S'], enabled: saveable, run: () => files.save(true) },
    run: { label: 'Run the model', keys: ['Ctrl+Enter'], enabled: editing, run: files.run },
    undo: { label: 'Undo', keys: ['Ctrl+Z'], enabled: () => editing() && editor.canUndo, run: () => editor.step(-1) },
    redo: {
      label: 'Redo',
      keys: ['Ctrl+Y', 'Ctrl+Shift+Z'],
      enabled: () => editing() && editor.canRedo,
      run: () => editor.step(1),
    },
    duplicate: {
      label: 'Duplicate',
      keys: ['Ctrl+D'],
      enabled: () => editing() && actions.canDuplicate(),
      run: actions.duplicate,
    },
    delete: { label: 'Delete', keys: ['Delete'], enabled: () => editing() && actions.canRemove(), run: actions.remove },
  }

  function perform(name: CommandName): void {
    // A name that is still being typed belongs to what is saved or run.
    document.activeElement?.closest('[data-own-undo] input')?.dispatchEvent(new Event('change'))
    if (commands[name].enabled?.() ?? true) void commands[name].run()
  }

  /** Whether a key is for the field or the dialog in which it was pressed. */
  function isTaken(name: CommandName, target: Element): boolean {
    if (target.closest('[role="dialog"]')) return true
    if (name === 'delete') return !editing() || !target.closest('[role="application"]')
    return TEXT_KEYS.includes(name)
      ? !editing() || !!target.closest('[data-own-undo]')
      : name === 'duplicate' && !editing()
  }

  useEventListener('keydown', (event) => {
    const name = (Object.keys(commands) as CommandName[]).find((key) =>
      commands[key].keys.some((keys) => matches(keys, event)),
    )
    if (!name || isTaken(name, event.target as Element)) return
    event.preventDefault()
    perform(name)
  })
  useEventListener(window, 'menu-command', ({ detail }: CustomEvent<CommandName>) => perform(detail))

  return (name) => {
    const { label, keys, enabled } = commands[name]
    return { label, aside: describeShortcut(keys[0]), disabled: enabled && !enabled(), run: () => perform(name) }
  }
}
