<script setup lang="ts">
import { computed, ref } from 'vue'
import { MARKS, type Mark } from '../../src-main/shared/fields/marks.ts'
import { componentsOf } from '../../src-main/shared/fields/quantity.ts'
import type { Choices } from '../../src-main/shared/report/layout.ts'
import type { SectionOf } from '../../src-main/shared/report/sections.ts'
import { FIELDS } from '../../src-solver/model/fields.ts'
import { AXES } from '../../src-solver/model/schema.ts'
import CheckField from '../forms/CheckField.vue'
import TimesField from '../forms/TimesField.vue'
import PickField from './PickField.vue'
import PlaceField from './PlaceField.vue'

type Field = SectionOf<'field'>

const props = defineProps<{ section: Field; choices: Choices }>()
const emit = defineEmits<{ revise: [changes: Partial<Field>] }>()

const WHEN = {
  end: 'At the end',
  stages: 'At each stage’s end',
  through: 'At several times',
  peak: 'When it is greatest',
  times: 'At listed times',
  envelope: 'Each point’s peak',
}
const STYLES = { bands: 'Bands', contour: 'Smooth', points: 'Cells' }
const MARK_WORDS: Record<Mark, string> = {
  layers: 'Layers',
  supports: 'Supports',
  loads: 'Loads',
  water: 'Water table',
  edges: 'Edges',
  isolines: 'Isolines',
  stresses: 'Principal stresses',
  plastic: 'Plastic points',
}

const titled = (titles: object): { value: string; label: string }[] =>
  Object.entries(titles).map(([value, label]) => ({ value, label }))
const view = computed(() => props.section.view)
const setView = (changes: object): void => emit('revise', { view: { ...view.value, ...changes } })
const componentsIn = (field: string): string[] =>
  props.choices.fields.includes(field) ? componentsOf(field, props.choices.dimension) : ['']
const slice = computed(() => (view.value.slice && 'axis' in view.value.slice ? view.value.slice : undefined))

const listed = computed(() => (Array.isArray(props.section.at) ? props.section.at : undefined))
const isListing = ref(false)

function setWhen(when: string | undefined): void {
  const envelope =
    when === 'envelope' ? ({ bound: 'largest', over: props.section.stage ? 'stage' : 'run' } as const) : undefined
  isListing.value = when === 'times'
  const at = envelope || isListing.value ? undefined : (when as Field['at'])
  emit('revise', { at, view: { ...view.value, envelope, since: envelope ? undefined : view.value.since } })
}
</script>

<template>
  <PickField
    label="Field"
    :class="{ wide: componentsIn(view.quantity.field).length === 1 }"
    :options="choices.fields.map((value) => ({ value, label: FIELDS[value].label }))"
    :model-value="view.quantity.field"
    @update:model-value="
      setView({ quantity: { field: $event, component: componentsIn($event!)[0] }, range: 'frame', map: undefined })
    "
  />
  <PickField
    v-if="componentsIn(view.quantity.field).length > 1"
    label="Component"
    :options="componentsIn(view.quantity.field).map((value) => ({ value, label: value }))"
    :model-value="view.quantity.component"
    @update:model-value="setView({ quantity: { ...view.quantity, component: $event } })"
  />
  <PickField
    label="When"
    :options="titled(WHEN)"
    :model-value="view.envelope ? 'envelope' : listed || isListing ? 'times' : String(section.at ?? 'end')"
    @update:model-value="setWhen"
  />
  <PickField
    label="Style"
    :options="titled(STYLES)"
    :model-value="view.style"
    @update:model-value="setView({ style: $event })"
  />
  <TimesField
    v-if="listed || isListing"
    class="wide"
    :model-value="listed"
    @update:model-value="emit('revise', { at: $event })"
  />
  <template v-if="choices.dimension === 3 && (slice || !view.slice)">
    <PickField
      label="Cut across"
      :options="AXES.map((value) => ({ value, label: value }))"
      :model-value="slice?.axis ?? 'z'"
      @update:model-value="setView({ slice: { axis: $event, at: slice?.at ?? 0 } })"
    />
    <PlaceField
      label="At"
      :model-value="slice?.at"
      @update:model-value="
        setView({ slice: $event === undefined ? undefined : { axis: slice?.axis ?? 'z', at: $event } })
      "
    />
  </template>
  <details class="wide">
    <summary>Drawn over it</summary>
    <div class="marks">
      <CheckField
        label="Probes"
        :model-value="!!section.probes"
        @update:model-value="emit('revise', { probes: $event || undefined })"
      />
      <CheckField
        v-for="mark in MARKS.filter((one) => one !== 'edges')"
        :key="mark"
        :label="MARK_WORDS[mark]"
        :model-value="view.marks.includes(mark)"
        @update:model-value="
          setView({ marks: MARKS.filter((one) => (one === mark ? $event : view.marks.includes(one))) })
        "
      />
    </div>
  </details>
  <CheckField
    v-if="choices.runs > 1 || section.difference"
    label="With the differences from the first run"
    class="wide"
    :model-value="!!section.difference"
    @update:model-value="emit('revise', { difference: $event || undefined })"
  />
</template>

<style scoped>
.marks {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 8px;
}
</style>
