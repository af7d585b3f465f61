<script setup lang="ts">
import { NButton } from 'naive-ui'

defineProps<{ id: string }>()
</script>

<template>
  <NButton
    size="small"
    title="Reopen this run's model as a variant"
    @click="$router.push({ path: '/model/edit', query: { run: id } })"
  >
    Variant
  </NButton>
</template>
