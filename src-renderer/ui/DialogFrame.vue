<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'

/** It is open for as long as it is mounted. */
defineProps<{ title: string; problem?: string; wide?: boolean }>()
defineEmits<{ close: [] }>()
</script>

<template>
  <NModal show :mask-closable="false" @esc="$emit('close')">
    <div class="dialog panel" :class="{ wide }" role="dialog" aria-modal="true" :aria-label="title">
      <h2>{{ title }}</h2>
      <slot />
      <p v-if="problem" class="fault" role="alert">{{ problem }}</p>
      <footer>
        <NButton @click="$emit('close')">Cancel</NButton>
        <slot name="actions" />
      </footer>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  display: flex;
  flex-direction: column;
  gap: 10px;
  width: 460px;
  padding: 16px 20px;
}
.wide {
  width: min(1000px, 94vw);
}
footer {
  display: flex;
  justify-content: end;
  gap: 8px;
  margin-top: 4px;
}
</style>
