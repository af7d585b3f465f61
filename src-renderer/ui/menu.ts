export interface MenuItem {
  label: string
  /** Shown at the right: a shortcut, or a mark. */
  aside?: string
  /** A tooltip. */
  hint?: string
  disabled?: boolean
  run(): unknown
}
