<script setup lang="ts">
import { computed } from 'vue'
import { FACES } from '../../../src-solver/model/schema.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import CheckField from '../../forms/CheckField.vue'
import { tidy } from '../../../src-main/shared/text/numbers.ts'
import { referenceTo, refersTo } from '../draft/items.ts'
import { surfaceName } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import { boundsOf } from '../view/view.ts'
import CheckList from './CheckList.vue'
import ConditionList from './ConditionList.vue'
import FormSection from './FormSection.vue'
import NameField from './NameField.vue'
import VectorField from './VectorField.vue'

const props = defineProps<{ item: ['boundaries', string] }>()

const editor = useEditor()
const boundary = computed(() => editor.draft.boundaries![props.item[1]])
const region = computed(() =>
  editor.draft.regions.findIndex((_, i) => refersTo(editor.draft, boundary.value.region, i)),
)
const surfaces = computed(() => [
  ...FACES.slice(0, 2 * editor.dimension).map((face) => ({
    value: face as string | number,
    label: surfaceName(editor.draft, face),
  })),
  ...editor.draft.regions.map((_, i) => ({ value: i, label: surfaceName(editor.draft, i) })),
])
const edges = computed(() =>
  editor.draft.regions[region.value]?.polygon?.points.map((_, i, { length }) => ({
    value: i,
    label: `${i}–${(i + 1) % length}`,
  })),
)

function choose(surface: string | number): void {
  const which = typeof surface === 'string' ? { face: surface } : { region: referenceTo(editor.draft, surface) }
  editor.set(props.item, { ...which, within: boundary.value.within })
}

function limit(limited: boolean): void {
  const { min, max } = boundsOf(editor.drawable, editor.dimension)
  editor.set([...props.item, 'within'], limited ? { min: min.map(tidy), max: max.map(tidy) } : undefined)
}
</script>

<template>
  <FormSection>
    <NameField :item />
    <ChoiceField
      label="Surface"
      :options="surfaces"
      :model-value="boundary.face ?? region"
      :data-path="[...item, boundary.face ? 'face' : 'region'].join('.')"
      @update:model-value="choose"
    />
    <CheckList v-if="edges" :path="[...item, 'edges']" label="Only the edges between these vertices" :options="edges" />
    <div class="wide">
      <CheckField label="Only the part within a box" :model-value="!!boundary.within" @update:model-value="limit" />
      <div v-if="boundary.within" class="fields nested">
        <VectorField :path="[...item, 'within', 'min']" label="From" />
        <VectorField :path="[...item, 'within', 'max']" label="To" />
      </div>
    </div>
  </FormSection>
  <ConditionList :stage="editor.stage" :boundary="item[1]" />
</template>
