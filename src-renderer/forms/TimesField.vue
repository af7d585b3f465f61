<script setup lang="ts">
import { ref, watch } from 'vue'
import { MOST_TIMES } from '../../src-main/shared/findings/findings.ts'
import { formatQuantity } from '../../src-main/shared/text/units.ts'
import { parseQuantity } from '../../src-solver/values/units.ts'
import { hasOwnUnit, splitList, toSI } from './quantity.ts'
import TextField from './TextField.vue'

const times = defineModel<number[]>()

const text = ref('')
const fault = ref<string>()
const written = (time: number): string => formatQuantity(time, 's', 6)

watch(times, () => (text.value = times.value?.map(written).join('; ') ?? ''), { immediate: true })

function commit(): void {
  const parts = splitList(text.value)
  const read = parts.map((part) => parseQuantity(part, 'time'))
  const values = read.flatMap((time) => ('value' in time ? time.value : []))
  fault.value = read.find((time) => 'error' in time)?.error
  const bare = parts.find((part) => !hasOwnUnit(part) && toSI(part, 'time') !== 0)
  if (bare) fault.value ??= `Give ${bare} a unit, such as s or days.`
  if (values.some((time) => time < 0)) fault.value ??= 'A time cannot be negative.'
  if (values.length > MOST_TIMES) fault.value ??= `List at most ${MOST_TIMES} times.`
  if (!fault.value) times.value = values.length > 0 ? values : undefined
}
</script>

<template>
  <TextField
    v-model="text"
    label="Times"
    placeholder="Automatic, or as in 10 days; 1 year"
    :error="fault"
    class="times"
    @settle="commit"
  />
</template>

<style scoped>
.times {
  flex: 1 0 100%;
  flex-wrap: wrap;
}
.times :deep(.control) {
  flex: 1;
}
.times :deep(.fault) {
  width: 100%;
}
</style>
