<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed } from 'vue'
import type { Chart, Series } from '../../src-main/shared/charts/chart.ts'
import { applyEdits, offeredCurves, type ChartEdits } from '../../src-main/shared/charts/edits.ts'
import ChartKey from '../charts/ChartKey.vue'
import ChartPlot from '../charts/ChartPlot.vue'
import TextField from '../forms/TextField.vue'
import AxisForm from './AxisForm.vue'
import CurveList from './CurveList.vue'

/** A chart at the window's size, with all that can be changed in it. `more` are the curves that can be added. */
const props = defineProps<{ chart: Chart; more: Series[] }>()
const edits = defineModel<ChartEdits>({ required: true })
defineEmits<{ close: []; export: [] }>()

const edited = computed(() => applyEdits(props.chart, edits.value, props.more))
const change = (part: ChartEdits): void => void (edits.value = { ...edits.value, ...part })
</script>

<template>
  <NModal show :auto-focus="false" @esc="$emit('close')" @mask-click="$emit('close')">
    <div class="window panel" role="dialog" aria-modal="true" aria-label="Chart">
      <div class="drawing">
        <h2 v-if="edited.title">{{ edited.title }}</h2>
        <ChartKey :chart="edited" />
        <ChartPlot :chart="edited" large />
      </div>
      <div class="form">
        <TextField
          label="Title"
          :model-value="edits.title ?? ''"
          :placeholder="chart.title ?? 'None'"
          @update:model-value="change({ title: $event || undefined })"
        />
        <AxisForm
          v-for="which in ['y', 'x'] as const"
          :key="which"
          :own="chart"
          :chart="edited"
          :which
          :model-value="edits[which] ?? {}"
          @update:model-value="change({ [which]: $event })"
        />
        <CurveList
          :offered="offeredCurves(chart, edits, more)"
          :own="chart.series.length"
          :model-value="edits.curves ?? []"
          @update:model-value="change({ curves: $event })"
        />
      </div>
      <footer>
        <NButton :disabled="Object.keys(edits).length === 0" @click="edits = {}">Reset</NButton>
        <NButton @click="$emit('export')">Export</NButton>
        <NButton type="primary" @click="$emit('close')">Done</NButton>
      </footer>
    </div>
  </NModal>
</template>

<style scoped>
.window {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) 300px;
  gap: 10px 12px;
  width: min(1500px, 96vw);
  height: min(900px, 94vh);
  padding: 16px;
  box-sizing: border-box;
}
.drawing {
  display: flex;
  grid-row: 1 / -1;
  flex-direction: column;
  gap: 6px;
  overflow-wrap: anywhere;
}
h2 {
  text-align: center;
}
.drawing :deep(.key) {
  justify-content: center;
  font-size: 13px;
}
.form {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 0 2px 2px;
  overflow: hidden auto;
}
.form :deep(fieldset) {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
.form :deep(legend) {
  padding: 0 0 2px;
  font-size: 13px;
  font-weight: 600;
}
footer {
  display: flex;
  justify-content: end;
  gap: 8px;
}
</style>
