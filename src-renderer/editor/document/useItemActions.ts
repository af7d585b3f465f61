import { isItem, isNamed, type Item } from '../draft/draft.ts'
import { canMove, canRemove, duplicate, isLayer, move, remove } from '../draft/items.ts'
import { useEditor } from './store.ts'

/** What the menu, the keys and the buttons do to the selected item. */
export interface ItemActions {
  canDuplicate(): boolean
  canMove(by: number): boolean
  canRemove(): boolean
  duplicate(): void
  move(by: number): void
  remove(): void
}

export function useItemActions(): ItemActions {
  const editor = useEditor()
  const selected = (): Item | undefined => (isItem(editor.selection) ? editor.selection : undefined)
  return {
    canDuplicate: () => !!selected() && !isLayer(editor.draft, selected()!),
    canMove(by) {
      const item = selected()
      return !!item && !isNamed(item) && canMove(editor.draft, item, item[1] + by)
    },
    canRemove: () => !!selected() && canRemove(editor.draft, selected()!),
    duplicate: () => editor.edit((draft) => selected() && duplicate(draft, selected()!)),
    move(by) {
      const item = selected()
      if (item && !isNamed(item)) editor.edit((draft) => move(draft, item, item[1] + by))
    },
    remove() {
      const item = selected()
      if (!item || !canRemove(editor.draft, item)) return
      editor.edit((draft) => remove(draft, item))
      // The next entry of a list takes the number, and a second press of the key would delete that too.
      editor.select(['general'])
    },
  }
}
