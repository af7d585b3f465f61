<script setup lang="ts">
import { ref, watch } from 'vue'

/** `fault` says what is wrong with a number, if anything. A wrong entry stays in the box and changes nothing. */
const props = defineProps<{ label: string; fault?: (value: number) => string | undefined; digits?: number }>()
const value = defineModel<number>({ required: true })

const shown = (): string => String(Number(value.value.toPrecision(props.digits ?? 10)))
const text = ref(shown())
const problem = ref<string>()

watch(value, () => ([text.value, problem.value] = [shown(), undefined]))

function commit(): void {
  const typed = text.value.trim().replace('−', '-')
  const number = typed === '' ? NaN : Number(typed)
  problem.value = Number.isFinite(number) ? props.fault?.(number) : 'must be a number such as 0.25 or 2.5e-3'
  if (!problem.value) value.value = number
}
</script>

<template>
  <span class="number">
    <input
      v-model="text"
      :aria-label="label"
      :title="label"
      :aria-invalid="!!problem"
      inputmode="decimal"
      class="control"
      :class="{ faulty: problem }"
      @change="commit"
    />
    <span v-if="problem" class="problem panel" role="alert">{{ label }} {{ problem }}.</span>
  </span>
</template>

<style scoped>
.number {
  position: relative;
  display: inline-block;
  flex: none;
  width: var(--number-width, 68px);
}
input {
  width: 100%;
}
.problem {
  position: absolute;
  z-index: 3;
  bottom: 100%;
  left: 0;
  width: 190px;
  padding: 2px 8px;
  color: var(--load);
  font-size: 12px;
  line-height: 1.4;
  white-space: normal;
  pointer-events: none;
}
</style>
