<script setup lang="ts">
defineProps<{ problems: string[] }>()
</script>

<template>
  <p v-for="problem in problems" :key="problem" class="fault" role="alert">{{ problem }}</p>
</template>

<style scoped>
p {
  padding: 0 12px;
}
</style>
