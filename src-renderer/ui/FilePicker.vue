<script setup lang="ts">
import { useDropZone, useFileDialog } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { useTemplateRef } from 'vue'

/** `name` is the file in hand, and `kinds` says in words which files are read. */
const props = defineProps<{ label: string; kinds: string; accept?: string; name?: string }>()
const emit = defineEmits<{ pick: [file: File] }>()

function take(files: ArrayLike<File> | null): void {
  if (files?.[0]) emit('pick', files[0])
}

const dialog = useFileDialog({ accept: props.accept, multiple: false, reset: true })
dialog.onChange(take)
const { isOverDropZone } = useDropZone(useTemplateRef<HTMLElement>('zone'), { onDrop: take, multiple: false })
</script>

<template>
  <div ref="zone" class="zone" :class="{ over: isOverDropZone }">
    <NButton size="small" @click="dialog.open()">{{ label }}</NButton>
    <strong v-if="name">{{ name }}</strong>
    <span v-else class="muted">or drop it here: {{ kinds }}</span>
  </div>
</template>

<style scoped>
.zone {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 10px;
  padding: 10px;
  border: 1px dashed var(--muted);
  border-radius: 8px;
  font-size: 13px;
  overflow-wrap: anywhere;
}
.over {
  border-color: var(--accent);
  outline: 1px solid var(--accent);
}
strong {
  font-weight: 600;
}
</style>
