const IS_MAC = typeof navigator !== 'undefined' && navigator.userAgent.includes('Mac')

/** Whether a key press is a shortcut such as "Ctrl+Shift+S". On a Mac the command key is Ctrl. */
export function matches(shortcut: string, event: KeyboardEvent): boolean {
  const parts = shortcut.split('+')
  const key = parts.at(-1)!
  // With Alt a Mac types another letter.
  const pressed = event.altKey ? event.code.replace('Key', '') : event.key
  return (
    pressed?.toLowerCase() === key.toLowerCase() &&
    parts.includes('Ctrl') === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    parts.includes('Shift') === event.shiftKey &&
    parts.includes('Alt') === event.altKey
  )
}

export function describeShortcut(shortcut: string): string {
  return IS_MAC ? shortcut.replace('Ctrl+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥') : shortcut
}
