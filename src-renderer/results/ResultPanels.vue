<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed } from 'vue'
import { availableFields, FIELDS } from '../../src-solver/model/fields.ts'
import type { Mesh } from '../../src-solver/protocol.ts'
import { messageOf } from '../api/client.ts'
import { isActive } from '../runs/status.ts'
import { isUpright, meshBounds } from '../viewport/bounds.ts'
import ColourLegend from '../viewport/ColourLegend.vue'
import FieldViewport from '../viewport/FieldViewport.vue'
import ChartsPanel from './ChartsPanel.vue'
import ColourPicker from './ColourPicker.vue'
import { titleOf } from './quantity.ts'
import QuantityPicker from './QuantityPicker.vue'
import TimeBar from './TimeBar.vue'
import { useFieldView } from './useFieldView.ts'
import type { RunData } from './useRunData.ts'

const props = defineProps<{ data: RunData; mesh: Mesh }>()

const run = computed(() => props.data.detail)
const upright = computed(() => isUpright(meshBounds(props.mesh)))
const { quantity, picture, time, error, playback, colouring, seekTime } = useFieldView(() => run.value)
const { mode, map, fixed, scale, unit, scanning } = colouring
</script>

<template>
  <div class="panels" :class="{ tall: upright }">
    <section class="panel field-panel" aria-label="Field">
      <div class="pickers">
        <QuantityPicker v-model="quantity" :fields="availableFields(run.fields)" :dimension="mesh.dimension" />
        <ColourPicker v-model:mode="mode" v-model:map="map" v-model:fixed="fixed" :unit="unit.symbol" :scanning />
      </div>
      <NAlert v-if="error" type="error" :bordered="false">The frame did not load. {{ messageOf(error) }}</NAlert>
      <div class="view">
        <template v-if="picture">
          <FieldViewport :mesh :values="picture.values" :scale :probes="run.model.probes" />
          <ColourLegend :title="titleOf(picture.quantity)" :unit :scale :upright :extremes="picture.extremes">
            <div v-if="FIELDS[picture.quantity.field].rank === 'tensor'">Tension is positive</div>
          </ColourLegend>
        </template>
      </div>
      <TimeBar :playback :frames="run.frames" :duration="run.size.duration" :time :live="isActive(run)" />
    </section>
    <ChartsPanel :data :time @seek="seekTime" />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(32%, 410px);
  gap: 10px;
}
.tall {
  grid-template-columns: minmax(0, 1fr) max(48%, 410px);
}
.field-panel {
  display: flex;
  flex-direction: column;
}
.pickers {
  display: flex;
  flex-wrap: wrap;
  gap: 4px 8px;
  padding: 6px 12px 10px;
  border-bottom: 1px solid var(--line);
}
.view {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  min-height: 0;
}
.tall .view {
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) auto;
}
</style>
