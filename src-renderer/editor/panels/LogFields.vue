<script setup lang="ts">
import { Plus, Trash, X } from '@vicons/tabler'
import { computed } from 'vue'
import QuantityInput from '../../forms/QuantityInput.vue'
import { colourOf } from '../../../src-main/shared/sketch/colours.ts'
import IconButton from '../../ui/IconButton.vue'
import { insertLayer, removeBorehole } from '../boreholes/edits.ts'
import { useChecks } from '../checks/useChecks.ts'
import { useEditor } from '../document/store.ts'
import { namesIn } from '../draft/names.ts'
import FormSection from './FormSection.vue'
import ModelField from './ModelField.vue'

/** One borehole, by its place in the list. */
const props = defineProps<{ index: number }>()

const editor = useEditor()
const { faultAt } = useChecks()
const path = computed(() => ['boreholes', 'logs', props.index])
const log = computed(() => editor.draft.boreholes!.logs[props.index])
const rows = computed(() =>
  log.value.layers.map((layer, k) => {
    const at = [...path.value, 'layers', k]
    const soils = [...new Set([...namesIn(editor.draft, 'materials'), layer.soil])]
    return {
      ...layer,
      at,
      soils,
      label: `${log.value.name} layer ${k + 1}`,
      fault: faultAt([...at, 'to']) ?? faultAt([...at, 'soil']),
    }
  }),
)
</script>

<template>
  <FormSection :title="log.name || 'Borehole'" role="group" :aria-label="log.name" :data-path="path.join('.')">
    <template #action>
      <IconButton
        size="tiny"
        :label="`Remove ${log.name}`"
        :icon="Trash"
        @click="editor.edit((draft) => removeBorehole(draft, index))"
      />
    </template>
    <ModelField :path="[...path, 'name']" label="Name" :class="{ wide: editor.dimension === 3 }" />
    <ModelField :path="[...path, 'x']" label="At x" />
    <ModelField v-if="editor.dimension === 3" :path="[...path, 'z']" label="At z" />
    <ModelField :path="[...path, 'level']" />
    <ModelField :path="[...path, 'waterDepth']" empty="none" />
    <div class="layers wide">
      <span class="caption soil">Soil</span>
      <span class="caption depth">Down to a depth of</span>
      <template v-for="({ soil, to, at, soils, label, fault }, k) in rows" :key="k">
        <span class="swatch" :style="{ background: colourOf(editor.draft.materials, soil) }" />
        <span :data-path="[...at, 'soil'].join('.')">
          <select
            class="control"
            :aria-label="`${label} soil`"
            :value="soil"
            @change="editor.set([...at, 'soil'], ($event.target as HTMLSelectElement).value)"
          >
            <option v-for="name in soils" :key="name" :value="name">{{ name }}</option>
          </select>
        </span>
        <QuantityInput
          bare
          kind="length"
          :label="`${label} depth`"
          :error="faultAt([...at, 'to'])"
          :model-value="to"
          :data-path="[...at, 'to'].join('.')"
          @update:model-value="editor.set([...at, 'to'], $event ?? '', true)"
        />
        <IconButton
          size="tiny"
          :label="`Insert after ${label}`"
          :icon="Plus"
          @click="editor.edit((draft) => insertLayer(draft, index, k))"
        />
        <IconButton
          size="tiny"
          :label="`Remove ${label}`"
          :icon="X"
          :disabled="rows.length === 1"
          @click="editor.set([...path, 'layers'], log.layers.toSpliced(k, 1))"
        />
        <p v-if="fault" class="fault wide">{{ fault }}</p>
      </template>
    </div>
  </FormSection>
</template>

<style scoped>
.layers {
  display: grid;
  grid-template-columns: 10px minmax(0, 1fr) 84px auto auto;
  align-items: center;
  gap: 2px 4px;
}
.soil {
  grid-column: 1 / 3;
}
.depth {
  grid-column: 3 / -1;
}
.swatch {
  height: 10px;
  border-radius: 2px;
}
select {
  width: 100%;
  padding: 0 4px;
  text-overflow: ellipsis;
}
</style>
