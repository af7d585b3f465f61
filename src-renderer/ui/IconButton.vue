<script setup lang="ts">
import { NButton, NIcon } from 'naive-ui'
import type { Component } from 'vue'

defineProps<{ label: string; icon: Component }>()
</script>

<template>
  <NButton quaternary circle size="small" :aria-label="label" :title="label">
    <template #icon><NIcon :component="icon" aria-hidden="true" /></template>
  </NButton>
</template>
