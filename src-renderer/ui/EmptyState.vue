<script setup lang="ts">
import { NIcon } from 'naive-ui'
import type { Component } from 'vue'

defineProps<{ title: string; icon?: Component }>()
</script>

<template>
  <div class="empty">
    <NIcon v-if="icon" :component="icon" size="44" class="muted" aria-hidden="true" />
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <slot name="action" />
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 8px;
  height: 100%;
  padding: 24px;
  text-align: center;
}
p {
  max-width: 440px;
  margin-bottom: 8px;
}
</style>
