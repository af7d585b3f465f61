<script setup lang="ts">
import { computed, ref } from 'vue'
import { show, splitList, write, type Written } from '../../forms/quantity.ts'
import TextField from '../../forms/TextField.vue'
import { useChecks } from '../checks/useChecks.ts'
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'

/** When a stage stores its fields. */
const props = defineProps<{ item: ['stages', number] }>()

const editor = useEditor()
const { faultAt } = useChecks()
const stage = computed(() => editor.draft.stages[props.item[1]])
const path = computed(() => [...props.item, 'frameTimes'])
const unit = computed(() => show(stage.value.duration, 'time').unit)
const spacings = computed((): [string, string][] => [
  ['', `Default: ${stage.value.type === 'consolidation' ? 'evenly in log time' : 'evenly'}`],
  ['even', 'Evenly'],
  ['log', 'Evenly in log time'],
])
/** While the user types, the text stays as typed. */
const typed = ref<string>()
const spell = (time: Written): string => (typeof time === 'number' ? `${time} s` : String(time))
const text = computed(() => typed.value ?? (stage.value.frameTimes ?? []).map(spell).join('; '))
const fault = computed(() => stage.value.frameTimes?.map((_, i) => faultAt([...path.value, i])).find(Boolean))

function type(list: string): void {
  typed.value = list
  const times = splitList(list).map((part) => write(part, unit.value, 'time'))
  editor.set(path.value, times.length > 0 ? times : undefined, true)
}
</script>

<template>
  <FormSection title="Frames" note="There is also a frame at each corner of a load’s curve.">
    <ModelField class="wide" :path="[...item, 'frameSpacing']" label="Spread the frames" :options="spacings" />
    <TextField
      class="wide"
      :data-path="path.join('.')"
      :label="`Also at these times (${unit})`"
      placeholder="Such as 1; 2.5; 10"
      :error="fault"
      :model-value="text"
      @update:model-value="type"
      @settle="typed = undefined"
    />
  </FormSection>
</template>
