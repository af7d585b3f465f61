<script setup lang="ts">
import { AlertTriangle, AlignLeft, ChartLine, InfoCircle } from '@vicons/tabler'
import { NIcon } from 'naive-ui'
import { computed, ref, useTemplateRef, watch } from 'vue'
import type { Outcome } from '../../src-main/shared/report/layout.ts'

/** A `major` row begins a part of the report. The slot is its form, which shows while it is `open`. */
const props = defineProps<{
  name: string
  open: boolean
  major?: boolean
  figure?: boolean
  movable?: boolean
  outcome?: Outcome
}>()
const emit = defineEmits<{ toggle: []; lift: [isLifted: boolean]; land: [] }>()

const row = useTemplateRef('row')
const isTarget = ref(false)
const notes = computed(() => (props.outcome?.missing ? [props.outcome.missing] : (props.outcome?.remarks ?? [])))
watch(
  () => props.open,
  (open) => open && row.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)

function land(): void {
  isTarget.value = false
  emit('land')
}
</script>

<template>
  <li ref="row" :class="{ open, major }" :aria-label="name">
    <div
      class="head"
      :class="{ target: isTarget && movable }"
      :draggable="movable"
      @dragstart="emit('lift', true)"
      @dragend="emit('lift', false)"
      @dragover.prevent="isTarget = true"
      @dragleave="isTarget = false"
      @drop.prevent="land"
    >
      <button type="button" :aria-expanded="open" :title="[name, ...notes].join('\n')" @click="emit('toggle')">
        <NIcon v-if="!major" :component="figure ? ChartLine : AlignLeft" class="muted" aria-hidden="true" />
        <span class="truncated">{{ name }}</span>
        <NIcon v-if="outcome?.missing" :component="AlertTriangle" class="missing" aria-label="Cannot be shown" />
        <NIcon v-else-if="notes.length > 0" :component="InfoCircle" class="muted" aria-label="Has a remark" />
      </button>
      <div class="actions"><slot name="actions" /></div>
    </div>
    <div v-if="open" class="form">
      <p v-for="note in notes" :key="note" :class="outcome?.missing ? 'fault' : 'muted'">{{ note }}</p>
      <slot />
    </div>
  </li>
</template>

<style scoped>
li {
  border-radius: 6px;
  font-size: 13px;
}
.open,
.head:hover {
  background: var(--page);
}
.head {
  display: flex;
  align-items: center;
  border-radius: 6px;
}
.target {
  outline: 1px dashed var(--accent);
}
button {
  display: flex;
  flex: 1;
  align-items: center;
  gap: 6px;
  min-width: 0;
  height: 28px;
  padding: 0 6px 0 14px;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
  outline-offset: -2px;
}
.major > .head > button {
  padding-left: 6px;
  font-weight: 600;
}
.n-icon {
  flex: none;
  font-size: 15px;
}
.missing {
  color: var(--load);
}
.actions {
  display: flex;
  overflow: hidden;
  width: 0;
}
.open .actions,
.head:hover .actions,
.actions:focus-within {
  width: auto;
}
.form {
  display: grid;
  grid-template-columns: 1fr 1fr;
  align-items: end;
  gap: 6px 8px;
  margin-bottom: 4px;
  padding: 2px 8px 10px;
}
.form :deep(summary) {
  color: var(--accent);
  cursor: pointer;
}
.form > p,
.form :deep(.wide) {
  grid-column: 1 / -1;
}
</style>
