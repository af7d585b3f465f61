<script setup lang="ts">
import { computed } from 'vue'
import { comparedCharts, type Findings } from '../../../src-main/shared/findings/findings.ts'
import KeyFigures from '../../ui/KeyFigures.vue'
import { letterOf } from '../view/captions.ts'
import { useView } from '../view/useView.ts'
import ChartList from './ChartList.vue'
import RunsTable from './RunsTable.vue'

/** `found` has an entry for each run. Of charts that stand in sections, only those of `part` are shown. */
const props = defineProps<{ prefix: string; found: Findings[]; part?: string; marks?: number[][] }>()
defineEmits<{ pick: [x: number] }>()

const { runs } = useView()
const cards = computed(() =>
  comparedCharts(
    props.found.map(({ charts }) => charts.filter(({ section }) => !section || section === props.part)),
    runs.value.map(({ label }) => label),
  ),
)
const labels = computed(() => new Set(props.found.flatMap(({ figures }) => figures.map(([label]) => label))))
/** A note that holds for only some runs names them. */
const notes = computed(() =>
  [...new Set(props.found.flatMap((found) => found.notes))].map((note) => {
    const letters = props.found.flatMap((found, i) => (found.notes.includes(note) ? letterOf(i) : []))
    return letters.length < props.found.length ? `${letters.join(', ')}: ${note}` : note
  }),
)
</script>

<template>
  <KeyFigures v-if="found.length === 1 && labels.size > 0" :figures="found[0].figures" class="figures" />
  <RunsTable v-if="found.length > 1 && labels.size > 0" label="Key figures" class="table">
    <tr v-for="label in labels" :key="label">
      <th scope="row">{{ label }}</th>
      <td v-for="({ figures }, i) in found" :key="i">{{ figures.find(([own]) => own === label)?.[1] ?? '–' }}</td>
    </tr>
  </RunsTable>
  <p v-for="note in notes" :key="note" class="muted" role="note">{{ note }}</p>
  <div class="charts"><ChartList :prefix :cards :marks @pick="$emit('pick', $event)" /></div>
</template>

<style scoped>
.figures,
p {
  padding: 0 12px;
  overflow-wrap: anywhere;
}
.figures {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
  gap: 2px 12px;
  line-height: 1.3;
}
p {
  font-size: 12px;
  line-height: 1.4;
}
.charts {
  display: contents;
  --plot-height: 150px;
}
.table {
  flex: none;
}
</style>
