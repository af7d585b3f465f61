<script setup lang="ts">
import { Plus } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { computed } from 'vue'
import type { MenuItem } from '../../ui/menu.ts'
import MenuButton from '../../ui/MenuButton.vue'
import { newCondition } from '../document/add.ts'
import type { DraftCondition } from '../draft/draft.ts'
import { CONDITION_NAMES, labelOf, namesIn } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import ConditionCard from './ConditionCard.vue'
import FormSection from './FormSection.vue'

/** The conditions of a stage: those on one `boundary`, or else all. */
const props = defineProps<{ stage: number; boundary?: string }>()

const GROUPS: DraftCondition['type'][][] = [
  ['fixed', 'roller', 'displacement', 'velocity', 'acceleration'],
  ['pressure', 'traction'],
  ['drained', 'flux', 'water'],
  ['absorbing', 'compliant'],
]

const editor = useEditor()
const path = computed(() => ['stages', props.stage, 'conditions'])
const all = computed(() => editor.draft.stages[props.stage].conditions ?? [])
const shown = computed(() => [...all.value.entries()].filter(([, { on }]) => on === (props.boundary ?? on)))
const target = computed(() => props.boundary ?? namesIn(editor.draft, 'boundaries').at(-1))
const title = computed(() => {
  const several = props.boundary !== undefined && editor.draft.stages.length > 1
  return several ? `In “${labelOf(editor.draft, ['stages', props.stage])}”` : 'Conditions'
})
const note = computed(() => {
  if (target.value === undefined) return 'Conditions act on boundaries. Make one with the tools above the drawing.'
  return shown.value.length > 0 ? undefined : 'A surface with no condition is free and impervious.'
})

function itemFor(type: DraftCondition['type']): MenuItem {
  return {
    label: CONDITION_NAMES[type],
    run: () => editor.set(path.value, [...all.value, newCondition(type, target.value!)]),
  }
}
const items = GROUPS.flatMap((group) => [null, ...group.map(itemFor)]).slice(1)
</script>

<template>
  <FormSection :title :note :data-path="path.join('.')">
    <template #action>
      <MenuButton v-slot="{ button }" :items>
        <NButton size="small" v-bind="button" :disabled="target === undefined">
          <template #icon><NIcon :component="Plus" aria-hidden="true" /></template>
          Add a condition
        </NButton>
      </MenuButton>
    </template>
    <ConditionCard
      v-for="[i, condition] in shown"
      :key="i"
      :path="[...path, i]"
      :condition
      :placed="boundary !== undefined"
      @remove="editor.set(path, all.toSpliced(i, 1))"
    />
  </FormSection>
</template>
