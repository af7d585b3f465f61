<script setup lang="ts">
defineProps<{ label: string; disabled?: boolean }>()
const checked = defineModel<boolean>({ required: true })
</script>

<template>
  <label class="check" :class="{ muted: disabled }"
    ><input v-model="checked" type="checkbox" :disabled />{{ label }}</label
  >
</template>

<style scoped>
.check {
  display: flex;
  align-items: center;
  gap: 6px;
  font-size: 13px;
  overflow-wrap: anywhere;
}
input {
  flex: none;
  margin: 0;
  accent-color: var(--accent);
}
</style>
