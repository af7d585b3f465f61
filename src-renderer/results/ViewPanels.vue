<script setup lang="ts">
import { computed } from 'vue'
import ChartsPanel from './charts/ChartsPanel.vue'
import ExportMenu from './export/ExportMenu.vue'
import { isUpright } from '../../src-main/shared/sketch/bounds.ts'
import FieldPanel from './fields/FieldPanel.vue'
import type { Settings } from './view/settings.ts'
import type { ShownRun } from './view/useRunData.ts'
import { provideView } from './view/useView.ts'

/** `actions` is the place in the screen's header for its Export button. */
const props = defineProps<{ runs: ShownRun[]; settings: Settings; actions: HTMLElement | null }>()

const { framing } = provideView(() => props.runs, props.settings)
const upright = computed(() => isUpright(framing.body))
</script>

<template>
  <div class="panels" :class="{ narrow: upright && runs.length === 1 }">
    <Teleport v-if="actions" :to="actions"><slot name="actions" /><ExportMenu /></Teleport>
    <FieldPanel :upright>
      <template #clock><slot name="clock" /></template>
    </FieldPanel>
    <ChartsPanel />
  </div>
</template>

<style scoped>
.panels {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) max(30%, 410px);
  gap: 10px;
}
.narrow {
  grid-template-columns: minmax(0, 1fr) max(40%, 410px);
}
</style>
