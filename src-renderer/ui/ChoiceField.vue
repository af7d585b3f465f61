<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue'

defineProps<{ label: string; options: { value: Value; label: string }[] }>()
const chosen = defineModel<Value>({ required: true })
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <!-- The native list, since naive-ui's tells a screen reader nothing. -->
    <select :id v-model="chosen">
      <option v-for="option in options" :key="option.value" :value="option.value">{{ option.label }}</option>
    </select>
  </div>
</template>

<style scoped>
select {
  height: 28px;
  padding: 0 4px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  color: var(--text);
  font: inherit;
  font-size: 13px;
  text-overflow: ellipsis;
}
</style>
