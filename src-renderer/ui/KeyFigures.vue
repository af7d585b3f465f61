<script setup lang="ts">
defineProps<{ figures: [label: string, value: string][] }>()
</script>

<template>
  <dl>
    <div v-for="[label, value] in figures" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 20px;
  margin: 0;
}
dt {
  font-size: 12px;
}
dd {
  margin: 0;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
}
</style>
