<script setup lang="ts">
import { PlayerPause, PlayerPlay } from '@vicons/tabler'
import { max, minIndex } from 'd3-array'
import { NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import { columnTitle } from '../../../src-main/shared/histories/histories.ts'
import { displayUnit, formatIn, withUnit } from '../../../src-main/shared/text/units.ts'
import IconButton from '../../ui/IconButton.vue'
import { isActive } from '../../queue/status.ts'
import { describeFrame } from '../view/captions.ts'
import NumberField from '../../forms/NumberField.vue'
import { useView } from '../view/useView.ts'

const { runs, settings, playback, scene } = useView()
const { stops, value, position, playing, seek, togglePlay } = playback

const live = computed(() => runs.value.some(({ detail }) => isActive(detail)))
/** Whether the clock names a stage. */
const worded = runs.value.some(({ detail: { model } }) => model.stages.length > 1 || model.stages[0].type === 'static')
const column = computed(() => runs.value[0].detail.columns.find(({ name }) => name === settings.clock)!)
const unit = computed(() => displayUnit(column.value, max(stops.value, Math.abs) ?? 0))
/** The time is that of the picture, which can lag the slider. */
const reading = computed(() => {
  if (settings.clock !== 'time') return formatIn(value.value, unit.value, 4)
  const gaps = scene.value?.moments.map(({ frame }, i) => runs.value[i].detail.frames[frame].time - scene.value!.value)
  const run = minIndex(gaps ?? [0], Math.abs)
  return describeFrame(runs.value[run].detail, scene.value?.moments[run].frame ?? 0)
})
/** Where each later stage begins, from 0 to 1 along the slider. */
const notches = computed(() => {
  const { frames } = runs.value[0].detail
  if (settings.clock !== 'time') return []
  const ends = frames.filter(({ stage }, i) => stage < frames[i + 1]?.stage)
  return ends.map(({ time }) => stops.value.findIndex((stop) => stop >= time) / (stops.value.length - 1))
})
</script>

<template>
  <div class="time">
    <IconButton
      :label="playing ? 'Pause' : 'Play'"
      :icon="playing ? PlayerPause : PlayerPlay"
      :disabled="stops.length < 2"
      @click="togglePlay"
    />
    <div class="track">
      <i v-for="share in notches" :key="share" :style="{ left: `calc(8px + ${share} * (100% - 16px))` }" />
      <input
        type="range"
        aria-label="Time"
        :aria-valuetext="reading"
        :max="stops.length - 1"
        :value="position"
        @input="seek(stops[($event.target as HTMLInputElement).valueAsNumber])"
      />
    </div>
    <span v-if="settings.clock === 'time'" class="clock truncated" role="timer" :title="reading">{{ reading }}</span>
    <template v-else>
      <NumberField
        :label="withUnit(columnTitle(column), unit)"
        :digits="4"
        :model-value="value / unit.size"
        @update:model-value="seek($event * unit.size)"
      />
      {{ unit.symbol }}
    </template>
    <slot />
    <NCheckbox
      v-if="live"
      size="small"
      :checked="settings.moment === undefined"
      @update:checked="seek($event ? undefined : value)"
    >
      Follow the run
    </NCheckbox>
  </div>
</template>

<style scoped>
.time {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 10px 6px 8px;
  border-top: 1px solid var(--line);
  white-space: nowrap;
}
.track {
  position: relative;
  display: flex;
  flex: 1;
  min-width: 80px;
}
input {
  position: relative;
  width: 100%;
  margin: 0;
  accent-color: var(--accent);
}
i {
  position: absolute;
  top: -3px;
  bottom: -3px;
  border-left: 1px solid var(--muted);
}
/* A width that changed with the text would move the slider under the pointer. */
.clock {
  width: v-bind("worded ? 'min(300px, 40%)' : '110px'");
  font-variant-numeric: tabular-nums;
  font-weight: 550;
}
</style>
