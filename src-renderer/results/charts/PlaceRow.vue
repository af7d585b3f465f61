<script setup lang="ts">
import { AXES } from '../../../src-solver/model/schema.ts'
import NumberField from '../../forms/NumberField.vue'

defineProps<{ name: string }>()
const place = defineModel<number[]>({ required: true })
</script>

<template>
  <div class="place">
    <strong>{{ name }}</strong>
    <template v-for="(value, a) in place" :key="a">
      <span class="muted" aria-hidden="true">{{ AXES[a] }}</span>
      <NumberField
        :label="`${name} ${AXES[a]} (m)`"
        :model-value="value"
        @update:model-value="place = place.with(a, $event)"
      />
    </template>
    <span class="muted" aria-hidden="true">m</span>
    <slot />
  </div>
</template>

<style scoped>
.place {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  padding: 0 12px;
  font-size: 13px;
}
strong {
  width: 38px;
}
.place :deep(.problem) {
  top: 100%;
  bottom: auto;
}
</style>
