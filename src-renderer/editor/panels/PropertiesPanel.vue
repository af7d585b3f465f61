<script setup lang="ts">
import { ArrowDown, ArrowUp, Copy, Trash } from '@vicons/tabler'
import { computed, nextTick, useTemplateRef, type Component } from 'vue'
import IconButton from '../../ui/IconButton.vue'
import { nearestField } from '../checks/locate.ts'
import { isItem, isNamed, type Selection } from '../draft/draft.ts'
import { isLayer } from '../draft/items.ts'
import { COLLECTIONS, namesIn, PAGES } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'
import { useItemActions } from '../document/useItemActions.ts'
import BoreholesForm from './BoreholesForm.vue'
import BoundaryForm from './BoundaryForm.vue'
import CurveForm from './CurveForm.vue'
import './form.css'
import GeneralForm from './GeneralForm.vue'
import GroundForm from './GroundForm.vue'
import LayerForm from './LayerForm.vue'
import MaterialForm from './MaterialForm.vue'
import NumericsForm from './NumericsForm.vue'
import ProbeForm from './ProbeForm.vue'
import RegionForm from './RegionForm.vue'
import StageForm from './StageForm.vue'

const FORMS: Record<Selection[0], Component> = {
  general: GeneralForm,
  boreholes: BoreholesForm,
  ground: GroundForm,
  numerics: NumericsForm,
  regions: RegionForm,
  materials: MaterialForm,
  boundaries: BoundaryForm,
  curves: CurveForm,
  stages: StageForm,
  probes: ProbeForm,
}

const editor = useEditor()
const actions = useItemActions()
const body = useTemplateRef('body')
const item = computed(() => (isItem(editor.selection) ? editor.selection : undefined))
const title = computed(() =>
  isItem(editor.selection) ? COLLECTIONS[editor.selection[0]].one : PAGES[editor.selection[0]],
)
/** By position, so that a form keeps the focus while its item is renamed. */
const formKey = computed(() => {
  const position =
    item.value && isNamed(item.value) ? namesIn(editor.draft, item.value[0]).indexOf(item.value[1]) : item.value?.[1]
  return `${editor.id} ${editor.selection[0]} ${position}`
})

/** Puts the focus in the field at a dotted path, or as near to it as there is one. */
async function focusField(path: string): Promise<void> {
  await nextTick()
  const fields = [...body.value!.querySelectorAll<HTMLElement>('[data-path]')]
  const field =
    fields[
      nearestField(
        path,
        fields.map(({ dataset }) => dataset.path!),
      )
    ] ?? body.value!
  const control = field.querySelector<HTMLElement>('input, select') ?? field.querySelector('button')
  control?.focus()
  control?.scrollIntoView({ block: 'center' })
  if (control instanceof HTMLInputElement) control.select()
}
defineExpose({ focusField })
</script>

<template>
  <section class="properties" aria-label="Properties" @focusout="editor.seal">
    <header>
      <h2>{{ title }}</h2>
      <template v-if="item">
        <template v-if="!isNamed(item)">
          <IconButton label="Move up" :icon="ArrowUp" :disabled="!actions.canMove(-1)" @click="actions.move(-1)" />
          <IconButton label="Move down" :icon="ArrowDown" :disabled="!actions.canMove(1)" @click="actions.move(1)" />
        </template>
        <IconButton label="Duplicate" :icon="Copy" :disabled="!actions.canDuplicate()" @click="actions.duplicate" />
        <IconButton label="Delete" :icon="Trash" :disabled="!actions.canRemove()" @click="actions.remove" />
      </template>
    </header>
    <div ref="body" :key="formKey" class="body">
      <LayerForm v-if="item?.[0] === 'regions' && isLayer(editor.draft, item)" :region="item[1]" />
      <component :is="FORMS[editor.selection[0]]" v-else v-bind="item && { item }" />
    </div>
  </section>
</template>

<style scoped>
.properties {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
header {
  display: flex;
  flex: none;
  align-items: center;
  height: 44px;
  padding: 0 8px 0 12px;
}
h2 {
  flex: 1;
  font-size: 15px;
}
.body {
  flex: 1;
  overflow: auto;
}
</style>
