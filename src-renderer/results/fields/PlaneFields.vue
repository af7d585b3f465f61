<script setup lang="ts">
import { computed } from 'vue'
import type { Cut } from '../../../src-main/shared/surfaces/cut.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import { AXES, type Box } from '../../../src-solver/model/schema.ts'
import NumberField from '../../forms/NumberField.vue'
import { anglesOf, movedTo, normalAt, offsetOf, reachOf } from '../view/planes.ts'

/** `step` is that of the slider, in metres. */
const props = defineProps<{ body: Box; step: number }>()
const cut = defineModel<Cut>({ required: true })

const ANGLES = [
  { label: 'Turn (°)', most: 360 },
  { label: 'Tilt (°)', most: 90 },
]

const offset = computed({
  get: () => offsetOf(cut.value, props.body),
  set: (to) => (cut.value = movedTo(cut.value, props.body, to)),
})
const reach = computed(() => reachOf(cut.value, props.body))
const angles = computed(() => ('normal' in cut.value ? anglesOf(cut.value) : []))

function faultOf(at: number): string | undefined {
  const [low, high] = reach.value
  return at < low || at > high ? `must be from ${formatLength(low)} to ${formatLength(high)}` : undefined
}

function turn(which: number, angle: number): void {
  if ('normal' in cut.value) cut.value = { ...cut.value, normal: normalAt(angles.value.with(which, angle)) }
}
</script>

<template>
  <div v-for="(angle, i) in angles" :key="i" class="field angle">
    <label aria-hidden="true">{{ ANGLES[i].label }}</label>
    <NumberField
      :label="ANGLES[i].label"
      :digits="4"
      :model-value="angle"
      :fault="
        (typed) =>
          Math.abs(typed) > ANGLES[i].most ? `must be from −${ANGLES[i].most} to ${ANGLES[i].most}` : undefined
      "
      @update:model-value="turn(i, $event)"
    />
  </div>
  <div class="field">
    <label aria-hidden="true">{{ 'axis' in cut ? `At ${AXES[cut.axis]}` : 'Offset' }} (m)</label>
    <NumberField v-model="offset" label="Plane (m)" :digits="'axis' in cut ? undefined : 4" :fault="faultOf" />
  </div>
  <input v-model.number="offset" type="range" aria-label="Move the plane" :min="reach[0]" :max="reach[1]" :step />
</template>

<style scoped>
.angle {
  --number-width: 52px;
}
input {
  flex: 0 1 110px;
  min-width: 50px;
  height: 24px;
  accent-color: var(--accent);
}
</style>
