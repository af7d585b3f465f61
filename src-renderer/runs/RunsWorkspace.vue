<script setup lang="ts">
import RunList from './RunList.vue'
</script>

<template>
  <RunList title="Runs" />
</template>
