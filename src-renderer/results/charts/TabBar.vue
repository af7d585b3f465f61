<script setup lang="ts">
import { ChevronDown } from '@vicons/tabler'
import { useElementSize, useResizeObserver } from '@vueuse/core'
import { NIcon } from 'naive-ui'
import { computed, ref, useTemplateRef } from 'vue'
import MenuButton from '../../ui/MenuButton.vue'
import { fittingTabs } from './fitting-tabs.ts'

/** One line of tabs. Those for which it has no room are in a menu at its end. */
const props = defineProps<{ tabs: { id: string; title: string }[] }>()
const open = defineModel<string>({ required: true })

const ruler = useTemplateRef('ruler')
const { width } = useElementSize(useTemplateRef('bar'))
/** Those of the tabs, and then of the menu's button. */
const widths = ref<number[]>([])
useResizeObserver(ruler, () => {
  widths.value = Array.from(ruler.value?.children ?? [], (child) => child.getBoundingClientRect().width)
})
const shown = computed(() => {
  const place = props.tabs.findIndex(({ id }) => id === open.value)
  const fitting = fittingTabs(widths.value.slice(0, -1), widths.value.at(-1) ?? 0, width.value, place)
  return props.tabs.filter((_, i) => fitting.includes(i))
})
const others = computed(() =>
  props.tabs
    .filter((tab) => !shown.value.includes(tab))
    .map(({ id, title }) => ({ label: title, run: () => void (open.value = id) })),
)
</script>

<template>
  <div ref="bar" class="bar">
    <div role="tablist" aria-label="Charts">
      <button
        v-for="{ id, title } in shown"
        :key="id"
        role="tab"
        class="tab"
        :aria-selected="id === open"
        @click="open = id"
      >
        {{ title }}
      </button>
    </div>
    <MenuButton v-if="others.length > 0" v-slot="{ button }" :items="others">
      <button class="tab" aria-label="More charts" v-bind="button">
        More<NIcon :component="ChevronDown" aria-hidden="true" />
      </button>
    </MenuButton>
    <div ref="ruler" class="ruler" aria-hidden="true">
      <span v-for="{ id, title } in tabs" :key="id" class="tab" :data-title="title" />
      <span class="tab" data-title="More"><NIcon :component="ChevronDown" /></span>
    </div>
  </div>
</template>

<style scoped>
.bar {
  position: relative;
  display: flex;
  flex: none;
  margin-bottom: 8px;
  padding: 6px;
  overflow: clip;
  border-bottom: 1px solid var(--line);
}
[role='tablist'],
.ruler {
  display: flex;
}
.ruler {
  position: absolute;
  width: max-content;
  visibility: hidden;
}
.ruler .tab::before {
  content: attr(data-title);
}
.tab {
  display: inline-flex;
  align-items: center;
  gap: 2px;
  padding: 2px 7px;
  border: 0;
  border-radius: 6px;
  background: none;
  color: var(--muted);
  font: inherit;
  font-size: 13px;
  font-weight: 500;
  white-space: nowrap;
  cursor: pointer;
}
.tab:hover {
  color: var(--text);
}
.tab[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 14%, transparent);
  color: var(--accent);
}
</style>
