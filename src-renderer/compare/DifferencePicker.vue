<script setup lang="ts">
import { cross } from 'd3-array'
import { computed } from 'vue'
import ChoiceField from '../ui/ChoiceField.vue'
import { letterOf } from '../results/view/captions.ts'
import { useView } from '../results/view/useView.ts'

const { runs, settings } = useView()
const ids = runs.value.map(({ detail }) => detail.id)
const pairs = cross(ids.keys(), ids.keys()).filter(([a, b]) => a !== b)
const options = [
  { value: -1, label: 'None' },
  ...pairs.map(([a, b], value) => ({ value, label: `${letterOf(a)} − ${letterOf(b)}` })),
]
const chosen = computed({
  get: () => pairs.findIndex((pair) => pair.every((run, i) => ids[run] === settings.difference?.[i])),
  set: (i) => (settings.difference = i < 0 ? undefined : [ids[pairs[i][0]], ids[pairs[i][1]]]),
})
</script>

<template>
  <ChoiceField v-model="chosen" label="Difference" :options class="beside" />
</template>

<style scoped>
.beside {
  flex-direction: row;
  align-items: center;
  gap: 6px;
}
</style>
