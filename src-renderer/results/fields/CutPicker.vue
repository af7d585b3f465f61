<script setup lang="ts">
import { NButton, NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import { centreOf } from '../../../src-main/shared/sketch/bounds.ts'
import type { Cut, CutPlane } from '../../../src-main/shared/surfaces/cut.ts'
import { AXES } from '../../../src-solver/model/schema.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { isTurnedAway } from '../view/facing.ts'
import { normalAt, planeAlong } from '../view/planes.ts'
import type { Settings } from '../view/settings.ts'
import { useView } from '../view/useView.ts'
import PlaneFields from './PlaneFields.vue'

const { runs, settings, framing } = useView()
const centre = centreOf(framing.body)
const alongLine = computed(() => settings.line && planeAlong(settings.line))
const cuts = computed(() => [
  { value: '', label: 'None' },
  ...Object.entries({ clip: 'Clip', slice: 'Slice' }).flatMap(([mode, verb]) => [
    ...AXES.map((axis, a) => ({ value: `${mode} ${a}`, label: `${verb} across ${axis}` })),
    { value: `${mode} oblique`, label: `${verb} obliquely` },
    ...(alongLine.value ? [{ value: `${mode} line`, label: `${verb} along the line` }] : []),
  ]),
])
const turned = computed(() => isTurnedAway(settings, framing.turn.value))
const views = computed((): { value: Settings['facing'] | ''; label: string }[] => [
  ...(turned.value ? [{ value: '' as const, label: 'As turned' }] : []),
  { value: 'corner', label: 'From a corner' },
  { value: 'z', label: 'Along z' },
  { value: 'x', label: 'Along x' },
  { value: 'y', label: 'From above' },
  ...(settings.cut ? [{ value: 'cut' as const, label: 'Face on' }] : []),
])

/** A plane stays where it is when only the mode changes. */
function planeFor(choice: string): CutPlane {
  const { cut } = settings
  if (choice === 'line') return alongLine.value!
  if (choice === 'oblique') return cut && 'normal' in cut ? cut : { through: centre, normal: normalAt([45, 0]) }
  return cut && 'axis' in cut && cut.axis === Number(choice)
    ? cut
    : { axis: Number(choice), at: centre[Number(choice)] }
}

function look(facing: Settings['facing'] | ''): void {
  if (facing) Object.assign(settings, { facing, camera: undefined })
}

function choose(choice: string): void {
  const [mode, plane] = choice.split(' ')
  const follows = settings.facing === 'cut' && (!turned.value || !choice)
  settings.cut = choice ? { ...planeFor(plane), mode: mode as Cut['mode'], flipped: false } : undefined
  if (follows) look(choice ? 'cut' : 'corner')
}

function showSection(): void {
  if (!settings.cut) choose('slice 2')
  look('cut')
}
</script>

<template>
  <div class="cut">
    <ChoiceField
      label="View"
      :options="views"
      :model-value="turned ? '' : settings.facing"
      @update:model-value="look"
    />
    <ChoiceField
      label="Cut"
      :options="cuts"
      :model-value="
        settings.cut ? `${settings.cut.mode} ${'axis' in settings.cut ? settings.cut.axis : 'oblique'}` : ''
      "
      @update:model-value="choose"
    />
    <PlaneFields v-if="settings.cut" v-model="settings.cut" :body="framing.body" :step="runs[0].mesh.spacing / 2" />
    <NCheckbox
      v-if="settings.cut?.mode === 'clip'"
      size="small"
      :checked="settings.cut.flipped"
      @update:checked="settings.cut = { ...settings.cut, flipped: $event }"
    >
      Other side
    </NCheckbox>
    <NButton
      size="small"
      :title="settings.cut ? 'Look straight at the cut' : 'Slice the body in the middle, and look straight at it'"
      @click="showSection"
    >
      {{ settings.cut ? 'Face on' : 'Section' }}
    </NButton>
  </div>
</template>

<style scoped>
.cut {
  display: flex;
  flex: 1 1 100%;
  align-items: end;
  gap: 8px;
  min-width: 0;
  white-space: nowrap;
}
.n-checkbox {
  margin-bottom: 3px;
}
</style>
