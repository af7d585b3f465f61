<script setup lang="ts">
import { NCheckbox } from 'naive-ui'
import type { Cut } from '../../../src-main/shared/surfaces/faces.ts'
import { formatLength } from '../../../src-main/shared/text/units.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { centreOf } from '../../../src-main/shared/sketch/bounds.ts'
import NumberField from '../../forms/NumberField.vue'
import { useView } from '../view/useView.ts'

const CUTS = [
  { value: '', label: 'None' },
  ...['clip', 'slice'].flatMap((mode) =>
    AXES.map((axis, a) => ({ value: `${mode} ${a}`, label: `${mode === 'clip' ? 'Clip' : 'Slice'} across ${axis}` })),
  ),
]

const { runs, settings, framing } = useView()
const { min, max } = framing.body

function choose(choice: string): void {
  const [mode, axis] = [choice.split(' ')[0] as Cut['mode'], Number(choice.split(' ')[1])]
  const at = settings.cut?.axis === axis ? settings.cut.at : centreOf(framing.body)[axis]
  settings.cut = choice ? { mode, axis, at, flipped: false } : undefined
}

function change(part: Partial<Cut>): void {
  settings.cut = { ...settings.cut!, ...part }
}

function faultOf(at: number): string | undefined {
  const [low, high] = [min[settings.cut!.axis], max[settings.cut!.axis]]
  return at < low || at > high ? `must be from ${formatLength(low)} to ${formatLength(high)}` : undefined
}
</script>

<template>
  <div class="cut">
    <ChoiceField
      label="Cut"
      :options="CUTS"
      :model-value="settings.cut ? `${settings.cut.mode} ${settings.cut.axis}` : ''"
      @update:model-value="choose"
    />
    <template v-if="settings.cut">
      <div class="field">
        <label aria-hidden="true">At {{ AXES[settings.cut.axis] }} (m)</label>
        <NumberField
          label="Plane (m)"
          :model-value="settings.cut.at"
          :fault="faultOf"
          @update:model-value="change({ at: $event })"
        />
      </div>
      <input
        type="range"
        aria-label="Move the plane"
        :min="min[settings.cut.axis]"
        :max="max[settings.cut.axis]"
        :step="runs[0].mesh.spacing / 2"
        :value="settings.cut.at"
        @input="change({ at: ($event.target as HTMLInputElement).valueAsNumber })"
      />
      <NCheckbox
        v-if="settings.cut.mode === 'clip'"
        size="small"
        :checked="settings.cut.flipped"
        @update:checked="change({ flipped: $event })"
      >
        Other side
      </NCheckbox>
    </template>
  </div>
</template>

<style scoped>
.cut {
  display: flex;
  align-items: end;
  gap: 8px;
  white-space: nowrap;
}
input {
  width: 110px;
  height: 24px;
  accent-color: var(--accent);
}
.n-checkbox {
  margin-bottom: 3px;
}
</style>
