<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed, useTemplateRef } from 'vue'
import { keyOf } from '../../../src-main/shared/pictures/key.ts'
import { messageOf } from '../../api/client.ts'
import EmptyState from '../../ui/EmptyState.vue'
import ColourLegend from '../../viewport/ColourLegend.vue'
import KeyItem from '../../viewport/KeyItem.vue'
import ColourPicker from './ColourPicker.vue'
import CutPicker from './CutPicker.vue'
import FieldGrid from './FieldGrid.vue'
import { picturesOf } from '../view/legends.ts'
import QuantityPicker from './QuantityPicker.vue'
import TimeBar from './TimeBar.vue'
import { useView } from '../view/useView.ts'
import ValuesPicker from './ValuesPicker.vue'
import ViewTools from './ViewTools.vue'

/** Whether the legends stand beside the picture. */
defineProps<{ upright: boolean }>()

const { runs, alike, scene, error, legends, drawings } = useView()
const grid = useTemplateRef('grid')
const key = computed(() => (scene.value ? keyOf(scene.value, picturesOf(scene.value), drawings.value[0].sizes) : []))
</script>

<template>
  <section class="panel" aria-label="Field">
    <EmptyState v-if="!alike" title="A plane run and a 3D run share no field view">
      Their histories, models and peaks are compared beside this.
    </EmptyState>
    <template v-else>
      <div class="pickers">
        <QuantityPicker />
        <ValuesPicker />
        <ColourPicker />
        <CutPicker v-if="runs[0].mesh.dimension === 3" />
      </div>
      <NAlert v-if="error" type="error" :bordered="false">The frame did not load. {{ messageOf(error) }}</NAlert>
      <ViewTools @zoom="grid?.zoomBy($event)" />
      <div class="view" :class="{ upright }">
        <FieldGrid ref="grid" />
        <div class="legends">
          <ColourLegend
            v-for="(legend, i) in legends"
            :key="i"
            v-bind="legend"
            :name="i === 0 ? 'Legend' : 'Scale of the difference'"
            :upright
          >
            <KeyItem v-for="(entry, n) in i === 0 ? key : []" :key="n" :entry />
          </ColourLegend>
        </div>
      </div>
      <TimeBar><slot name="clock" /></TimeBar>
    </template>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
}
.pickers {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 8px;
  padding: 4px 12px 8px;
  border-bottom: 1px solid var(--line);
}
/* The lists give up some width before they take another row. */
.pickers > :deep(.field) {
  flex: 1 1 84px;
  max-width: max-content;
}
.pickers > :deep(.field:first-child) {
  flex-basis: 140px;
}
.pickers > :deep(.field select) {
  width: 100%;
}
.view {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  min-height: 0;
}
.upright {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
}
.upright .legends {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
}
</style>
