<script setup lang="ts">
import { ref, useTemplateRef, watch } from 'vue'
import { useEditor } from '../document/store.ts'
import type { Tools } from './useTools.ts'

const props = defineProps<{ tools: Tools }>()

const editor = useEditor()
const { tool, prompt } = props.tools
const input = useTemplateRef('input')
const text = ref('')
const error = ref<string>()

function submit(): void {
  error.value = props.tools.type(text.value)
  if (!error.value) text.value = ''
}

watch([tool, text], () => (error.value = undefined))
defineExpose({ focus: (): void => input.value?.focus() })
</script>

<template>
  <form class="entry" @submit.prevent="submit">
    <div v-if="tool !== 'select'" class="control" :class="{ faulty: error }">
      <input
        ref="input"
        v-model="text"
        aria-label="Coordinates"
        :placeholder="`or type x, y${editor.dimension === 3 ? ', z' : ''}`"
        :data-own-undo="text !== '' || undefined"
        autocomplete="off"
        @keydown.esc="tools.cancel"
      />
      <span class="unit">m</span>
    </div>
    <p :class="error ? 'fault' : 'muted'" aria-live="polite">{{ error ?? prompt }}</p>
  </form>
</template>

<style scoped>
.entry {
  display: flex;
  align-items: center;
  gap: 8px;
  font-size: 12px;
}
.control {
  flex: none;
  order: 1;
  width: 136px;
  height: 24px;
}
</style>
