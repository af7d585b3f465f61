<script setup lang="ts">
import { computed, ref } from 'vue'
import { MOST_CURVES } from '../../src-main/shared/charts/chart.ts'
import type { ChartEdits, OfferedCurve } from '../../src-main/shared/charts/edits.ts'

type Curves = NonNullable<ChartEdits['curves']>

/** The first `own` of `offered` are the chart's. The rest wait in a list until they are added. */
const props = defineProps<{ offered: OfferedCurve[]; own: number }>()
const curves = defineModel<Curves>({ default: () => [] })

const editOf = (key: string): Curves[number] | undefined => curves.value.find((curve) => curve.key === key)
const isListed = ({ key }: OfferedCurve, place: number): boolean => place < props.own || !!editOf(key)
const waiting = computed(() => props.offered.filter((curve, place) => !isListed(curve, place)))
const count = computed(() => props.offered.filter(({ shown }) => shown).length)
const adding = ref(-1)

function change(key: string, part: Omit<Curves[number], 'key'>): void {
  curves.value = [...curves.value.filter((curve) => curve.key !== key), { ...editOf(key), key, ...part }]
}

function add(): void {
  change(waiting.value[adding.value].key, { shown: true })
  adding.value = -1
}
</script>

<template>
  <fieldset>
    <legend>Curves</legend>
    <div v-for="{ key, shown } in offered.filter(isListed)" :key class="curve">
      <input
        type="checkbox"
        :aria-label="`Show ${key}`"
        :checked="shown"
        :disabled="shown ? count === 1 : count >= MOST_CURVES"
        @change="change(key, { shown: !shown })"
      />
      <input
        class="control"
        :aria-label="`Name of ${key}`"
        :value="editOf(key)?.name ?? key"
        :placeholder="key"
        maxlength="2000"
        @input="change(key, { name: ($event.target as HTMLInputElement).value })"
      />
    </div>
    <select
      v-if="waiting.length > 0 && count < MOST_CURVES"
      v-model="adding"
      class="control"
      aria-label="Add a curve"
      @change="add"
    >
      <option :value="-1" disabled>Add a curve</option>
      <option v-for="({ key }, i) in waiting" :key :value="i">{{ key }}</option>
    </select>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: flex;
  flex-direction: column;
  gap: 4px;
}
.curve {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 6px;
}
[type='checkbox'] {
  margin: 0;
  accent-color: var(--accent);
}
select {
  display: block;
  width: 100%;
}
</style>
