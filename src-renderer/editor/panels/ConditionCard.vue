<script setup lang="ts">
import { Trash } from '@vicons/tabler'
import { computed } from 'vue'
import { AXES } from '../../../src-solver/model/schema.ts'
import IconButton from '../../ui/IconButton.vue'
import type { Path } from '../../../src-solver/model/describe.ts'
import type { DraftCondition } from '../draft/draft.ts'
import { CONDITION_NAMES, namesIn } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import ModelField from './ModelField.vue'
import { useField } from './useField.ts'

/** A `placed` condition is shown with its boundary, so it needs no choice of one. */
const props = defineProps<{ path: Path; condition: DraftCondition; placed: boolean }>()
defineEmits<{ remove: [] }>()

const NOTES: Partial<Record<DraftCondition['type'], string>> = {
  pressure: 'Total normal stress; compression is positive.',
  compliant: 'The acceleration is that of an outcrop of the bedrock.',
}
const DATUMS: [string, string][] = [
  ['hydrostatic', 'Hydrostatic'],
  ['atmospheric', 'Atmospheric'],
]

const editor = useEditor()
const { spec, fault } = useField(() => props.path)
const title = computed(() => CONDITION_NAMES[props.condition.type])
const named = (collection: 'boundaries' | 'curves'): [string, string][] =>
  namesIn(editor.draft, collection).map((name) => [name, name])

/** How a key of the schema is shown; undefined if it is not. */
function fieldFor(key: string): Partial<InstanceType<typeof ModelField>['$props']> | undefined {
  const isSet = Reflect.get(props.condition, key) !== undefined
  if (key === 'type' || key === 'on' || (key === 'z' && editor.dimension === 2 && !isSet)) return undefined
  if (key === 'curve') return { label: 'Times the curve', options: [['', 'None: in full'], ...named('curves')] }
  if (key === 'datum') return editor.draft.gravity || isSet ? { label: 'Counted from', options: DATUMS } : undefined
  if (!AXES.some((axis) => axis === key)) return { empty: key.match(/density|Speed/) ? 'as the soil' : undefined }
  const isLoad = props.condition.type === 'traction' || props.condition.type === 'compliant'
  return { label: `Along ${key}`, empty: isLoad ? '0' : 'free' }
}

const fields = computed(() => {
  const keys = spec.value?.type === 'group' ? spec.value.keys : []
  return keys
    .toSorted((a, b) => Number(a === 'curve') - Number(b === 'curve'))
    .flatMap((key) => {
      const field = fieldFor(key)
      return field ? [{ ...field, path: [...props.path, key] }] : []
    })
})
</script>

<template>
  <div
    class="card wide"
    :class="{ faulty: fault }"
    role="group"
    :aria-label="`${title} on ${condition.on}`"
    :data-path="path.join('.')"
  >
    <header>
      <strong>{{ title }}</strong>
      <ModelField v-if="!placed" class="on" :path="[...path, 'on']" label="on" :options="named('boundaries')" />
      <IconButton size="tiny" :label="`Remove ${title} on ${condition.on}`" :icon="Trash" @click="$emit('remove')" />
    </header>
    <div v-if="fields.length > 0" class="fields">
      <ModelField v-for="field in fields" :key="field.path.at(-1)" v-bind="field" />
      <p v-if="NOTES[condition.type]" class="caption wide">{{ NOTES[condition.type] }}</p>
    </div>
    <p v-if="fault" class="fault">{{ fault }}</p>
  </div>
</template>

<style scoped>
.card {
  display: grid;
  gap: 4px;
  padding: 5px 4px 6px 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
.faulty {
  border-color: var(--load);
}
header {
  display: flex;
  align-items: center;
  gap: 8px;
}
strong {
  flex: 1;
  font-size: 13px;
  font-weight: 600;
}
.on {
  width: 52%;
}
.on :deep(.field) {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 6px;
}
.fields {
  padding-right: 4px;
}
</style>
