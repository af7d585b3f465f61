<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { groundBox } from '../../../src-solver/model/boreholes/extent.ts'
import { isTable } from '../../forms/cells.ts'
import { usePasting } from '../boreholes/usePasting.ts'
import { describeWater } from '../boreholes/water.ts'
import { addBorehole } from '../boreholes/edits.ts'
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'
import LogFields from './LogFields.vue'
import ModelField from './ModelField.vue'
import VectorField from './VectorField.vue'

const editor = useEditor()
const pasting = usePasting()
const box = computed(() => editor.drawable.boreholes && groundBox(editor.drawable.boreholes))
const sides = computed(() => (editor.dimension === 2 ? { x: 0 } : { x: 0, z: 2 }))
const note = computed(() =>
  editor.draft.boreholes
    ? describeWater(editor.draft)
    : 'One borehole makes level layers, and several make sloping ones.',
)

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!isTable(text)) return
  event.preventDefault()
  pasting.text = text
}
</script>

<template>
  <div @paste="paste">
    <FormSection :note>
      <NButton size="small" type="primary" secondary @click="pasting.text = ''">Paste a table</NButton>
      <NButton size="small" @click="editor.edit(addBorehole)">Add a borehole</NButton>
    </FormSection>
    <template v-if="editor.draft.boreholes">
      <FormSection title="Extent of the ground">
        <VectorField
          v-for="(a, axis) in sides"
          :key="axis"
          :path="['boreholes', axis]"
          :label="`Along ${axis}`"
          :parts="['from', 'to']"
          :usual="box && [box.min[a!], box.max[a!]]"
        />
        <ModelField :path="['boreholes', 'base']" label="Base at y" :empty="box?.min[1]" />
      </FormSection>
      <LogFields v-for="(_, index) in editor.draft.boreholes.logs" :key="index" :index />
    </template>
  </div>
</template>
