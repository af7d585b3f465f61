<script setup lang="ts">
defineProps<{ title?: string; note?: string }>()
</script>

<template>
  <section>
    <header v-if="title">
      <h3>{{ title }}</h3>
      <slot name="action" />
    </header>
    <div class="fields">
      <slot />
      <p v-if="note" class="caption wide">{{ note }}</p>
    </div>
  </section>
</template>

<style scoped>
section {
  padding: 10px 12px 12px;
  border-top: 1px solid var(--line);
}
header {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
  margin-bottom: 6px;
  overflow-wrap: anywhere;
}
</style>
