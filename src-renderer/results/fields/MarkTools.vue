<script setup lang="ts">
import { ChevronDown } from '@vicons/tabler'
import { NButton, NCheckbox, NIcon, NPopover } from 'naive-ui'
import { computed } from 'vue'
import type { Mark } from '../../../src-main/shared/fields/marks.ts'
import { FIELDS, YIELDING } from '../../../src-solver/model/fields.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import { commonFields } from '../view/fitting.ts'
import { useView } from '../view/useView.ts'

const FLOW = 'darcy_flux'

const { runs, settings } = useView()
const details = runs.value.map(({ detail }) => detail)
const fields = commonFields(details)
const vectors = fields.filter((name) => FIELDS[name].rank === 'vector')
const arrows = [{ value: '', label: 'None' }, ...vectors.map((value) => ({ value, label: FIELDS[value].label }))]
const ofModel: [Mark, string][] = [
  ['layers', 'Layers’ outlines'],
  ['supports', 'Supports'],
  ['loads', 'Loads'],
  ['water', 'Water table and drains'],
]
if (runs.value[0].mesh.dimension === 3) ofModel.push(['edges', 'Edge lines'])

const has = (mark: Mark): boolean => settings.marks.includes(mark)

function toggle(mark: Mark): void {
  settings.marks = has(mark) ? settings.marks.filter((other) => other !== mark) : [...settings.marks, mark]
}

const switches = computed(() => {
  const ofMark = (mark: Mark) => ({ on: has(mark), press: () => toggle(mark) })
  const flows = settings.arrows === FLOW
  const flow = { on: flows, press: () => (settings.arrows = flows ? undefined : FLOW) }
  const yields = has('plastic') || details.some((run) => run.fields.includes(YIELDING))
  return [
    { label: 'Isolines', title: 'Labelled lines of equal value', ...ofMark('isolines') },
    fields.includes(FLOW) && { label: 'Flow', title: 'Arrows of the water’s flow', ...flow },
    fields.includes('effective_stress') && {
      label: 'Stresses',
      title: 'Crosses of principal effective stress',
      ...ofMark('stresses'),
    },
    yields && { label: 'Plastic', title: 'Plastic points and tension points', ...ofMark('plastic') },
  ].filter((one) => one !== false)
})
</script>

<template>
  <div class="marks" role="group" aria-label="Drawn over the field">
    <NButton
      v-for="{ label, title, on, press } in switches"
      :key="label"
      size="tiny"
      :title
      :type="on ? 'primary' : 'default'"
      :aria-pressed="on"
      @click="press"
    >
      {{ label }}
    </NButton>
    <NPopover trigger="click" placement="bottom-end" :show-arrow="false" :animated="false">
      <template #trigger>
        <NButton size="tiny" icon-placement="right" aria-haspopup="true">
          Show
          <template #icon><NIcon :component="ChevronDown" aria-hidden="true" /></template>
        </NButton>
      </template>
      <div class="more">
        <NCheckbox
          v-for="[mark, label] in ofModel"
          :key="mark"
          size="small"
          :checked="has(mark)"
          @update:checked="toggle(mark)"
        >
          {{ label }}
        </NCheckbox>
        <ChoiceField
          label="Arrows"
          :options="arrows"
          :model-value="settings.arrows ?? ''"
          @update:model-value="settings.arrows = $event || undefined"
        />
      </div>
    </NPopover>
  </div>
</template>

<style scoped>
.marks {
  display: flex;
  gap: 4px;
}
.more {
  display: flex;
  flex-direction: column;
  gap: 4px;
}
</style>
