<script setup lang="ts">
import { computed } from 'vue'
import type { EnvelopeChoice, Since } from '../../../src-main/shared/api/figure.ts'
import { nearestFrame } from '../../../src-main/shared/histories/clock.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { describeFrame } from '../view/captions.ts'
import { useView } from '../view/useView.ts'

type Values = 'now' | 'increment' | EnvelopeChoice['bound']

const VALUES: { value: Values; label: string }[] = [
  { value: 'now', label: 'At this time' },
  { value: 'increment', label: 'Increment' },
  { value: 'greatest', label: 'Greatest' },
  { value: 'least', label: 'Least' },
  { value: 'largest', label: 'Largest in size' },
]
const SPANS: { value: EnvelopeChoice['over']; label: string }[] = [
  { value: 'run', label: 'Whole run' },
  { value: 'stage', label: 'This stage' },
]

const { runs, settings } = useView()
const staged = runs.value.some(({ detail }) => detail.model.stages.length > 1)
const run = computed(() => runs.value[0].detail)
const starts = computed((): { value: Since; label: string }[] => [
  { value: 'stage', label: 'Stage start' },
  { value: 'frame', label: 'Frame before' },
  ...run.value.frames.map(({ time }, frame) => ({ value: time, label: describeFrame(run.value, frame) })),
])
const start = computed(() => {
  const { frames } = run.value
  return typeof settings.since === 'number' ? frames[nearestFrame(frames, settings.since)].time : settings.since
})

/** A map or a fixed range that suits the values seldom suits their increment. */
function choose(values: Values): void {
  if (values === 'increment' || settings.since !== undefined) {
    Object.assign(settings, { map: undefined, range: Array.isArray(settings.range) ? 'frame' : settings.range })
  }
  settings.since = values === 'increment' ? (staged ? 'stage' : 'frame') : undefined
  settings.envelope =
    values === 'now' || values === 'increment' ? undefined : { over: 'run', ...settings.envelope, bound: values }
}
</script>

<template>
  <ChoiceField
    label="Values"
    :options="VALUES"
    :model-value="settings.envelope?.bound ?? (start === undefined ? 'now' : 'increment')"
    @update:model-value="choose"
  />
  <ChoiceField
    v-if="start !== undefined"
    label="Since"
    :options="starts"
    :model-value="start"
    @update:model-value="settings.since = $event"
  />
  <ChoiceField
    v-if="settings.envelope && staged"
    label="Over"
    :options="SPANS"
    :model-value="settings.envelope.over"
    @update:model-value="settings.envelope = { ...settings.envelope, over: $event }"
  />
</template>
