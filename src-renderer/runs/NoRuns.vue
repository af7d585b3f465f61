<script setup lang="ts">
import { ListDetails } from '@vicons/tabler'
import { NButton } from 'naive-ui'
import EmptyState from '../ui/EmptyState.vue'
</script>

<template>
  <EmptyState title="No runs yet" :icon="ListDetails">
    Pick an example or open a model file, and press Run. Runs from the command line appear here too.
    <template #action><NButton type="primary" @click="$router.push('/model')">Pick a model</NButton></template>
  </EmptyState>
</template>
