<script setup lang="ts">
import ColumnPicker from '../results/charts/ColumnPicker.vue'
import { valueAt } from '../results/view/clock.ts'
import { commonColumns } from '../results/view/fitting.ts'
import { useView } from '../results/view/useView.ts'

const { runs, settings, scene, playback } = useView()
const columns = commonColumns(runs.value.map(({ detail }) => detail)).filter(({ group }) => group !== 'solver')

/** The new clock starts from what the first run shows. */
function choose(clock: string): void {
  const { detail, history } = runs.value[0]
  const { time } = detail.frames[scene.value?.moments[0].frame ?? 0]
  playback.seek(settings.moment === undefined ? undefined : valueAt(history, clock, time))
  settings.clock = clock
}
</script>

<template>
  <ColumnPicker label="Clock" :columns :model-value="settings.clock" class="clock" @update:model-value="choose" />
</template>

<style scoped>
.clock {
  width: 240px;
}
</style>
