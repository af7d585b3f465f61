<script setup lang="ts">
import { NDropdown, type DropdownOption } from 'naive-ui'
import { computed, h, ref, type HTMLAttributes, type VNode } from 'vue'
import type { MenuItem } from './menu.ts'

/** The slot holds the one button that opens the menu. Null in `items` is a dividing line. */
const props = defineProps<{ items: (MenuItem | null)[] }>()

const open = ref(false)
const options = computed(() =>
  props.items.map((item, key): DropdownOption => {
    if (!item) return { type: 'divider', key }
    const attributes = { role: 'menuitem', 'aria-label': item.label, 'aria-disabled': item.disabled, title: item.hint }
    return { key, disabled: item.disabled, label: () => row(item), props: attributes as HTMLAttributes }
  }),
)

function row({ label, aside }: MenuItem): VNode {
  return h('span', { class: 'menu-row' }, [
    h('span', { class: 'truncated' }, label),
    h('span', { class: 'muted' }, aside),
  ])
}

/** Enter chooses the marked item, and must not press the button again as well. */
function onKey(event: KeyboardEvent): void {
  if (open.value && event.key === 'Enter') event.preventDefault()
  if (event.key === 'Tab') open.value = false
}
</script>

<template>
  <NDropdown
    v-model:show="open"
    trigger="click"
    placement="bottom-start"
    size="small"
    :animated="false"
    :options
    :menu-props="() => ({ role: 'menu' })"
    @select="(key: number) => items[key]?.run()"
  >
    <span class="trigger" @keydown="onKey"
      ><slot :button="{ 'aria-haspopup': 'menu' as const, 'aria-expanded': open }"
    /></span>
  </NDropdown>
</template>

<style>
.menu-row {
  display: flex;
  justify-content: space-between;
  gap: 28px;
  max-width: 420px;
}
</style>

<style scoped>
.trigger {
  display: inline-flex;
}
</style>
