<script setup lang="ts">
import { NAlert, NButton, NTag } from 'naive-ui'
import { computed, ref } from 'vue'
import { RouterLink } from 'vue-router'
import { describeStudyRestarts } from '../../src-main/shared/summaries/restart-words.ts'
import { describeCounts, isFinished } from '../../src-main/shared/studies/study.ts'
import type { StudyCase, StudyDetail, StudyResults } from '../../src-main/shared/api/studies.ts'
import { api, json, messageOf } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import { useLatestOf } from '../api/useLatest.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import { FEWEST_RUNS, MOST_RUNS } from '../runs/compare-route.ts'
import { saveExport } from '../api/save.ts'
import { STATUSES } from '../queue/status.ts'
import ReportButton from '../report/ReportButton.vue'
import CaseTable from './CaseTable.vue'
import CheckTable from './CheckTable.vue'
import { resultColumn, studyChart } from '../../src-main/shared/summaries/study-plot.ts'
import StudyActions from './StudyActions.vue'
import StudyPlot from './StudyPlot.vue'
import { useCaseComparison } from './useCaseComparison.ts'
import { useChosenResult } from './useChosenResult.ts'
import { usePolled } from './usePolled.ts'

/** `id` must stay the same while it lasts. */
const props = defineProps<{ id: string }>()

const WHOLE_RUN = -1

const routes = api.studies[':id']
const request = { param: { id: props.id } }
const { result: study, error } = usePolled((): Promise<StudyDetail & { fault?: string }> => json(routes.$get(request)))
const stage = ref(WHOLE_RUN)
const stages = computed(() => [
  { value: WHOLE_RUN, label: 'All stages' },
  ...(study.value?.stages.map((title, i) => ({ value: i, label: `${i + 1}. ${title}` })) ?? []),
])
const { result: results, error: resultsError } = useLatestOf(
  () =>
    study.value && {
      query: stage.value === WHOLE_RUN ? {} : { stage: String(stage.value) },
      finished: study.value.cases.map(({ status, run }) => status === 'done' && run!.id),
    },
  ({ query }): Promise<StudyResults> => json(routes.results.$get({ ...request, query })),
)
const { column, name, measure, names, measures } = useChosenResult(
  () => study.value,
  () => results.value,
)
const { ticked, ids, open } = useCaseComparison(() => study.value)
const against = ref(0)
const parameters = computed(() => study.value?.parameters.map(({ title }, value) => ({ value, label: title })) ?? [])
const chart = computed(
  () => column.value && studyChart(study.value!, results.value!, column.value, measure.value, against.value),
)
const found = computed(() => column.value && resultColumn(study.value!, results.value!, column.value, measure.value))
const { attempt: saveTable } = useAttempt(() =>
  saveExport({ kind: 'study', study: props.id, stage: stage.value === WHOLE_RUN ? undefined : stage.value }),
)

function noteOf({ status, run, job, message }: StudyCase): string {
  const progress = status === 'running' && run && `${Math.floor((100 * (job ?? run).step) / run.size.steps)} %`
  return [progress, job?.id && `Slurm job ${job.id}`, message].filter(Boolean).join(' · ')
}
</script>

<template>
  <div class="study">
    <header>
      <RouterLink to="/studies" class="muted">Studies ›</RouterLink>
      <template v-if="study">
        <h1 class="truncated" :title="study.name">{{ study.name }}</h1>
        <span class="muted counts" role="status">{{ describeCounts(study) }}</span>
        <StudyActions :study />
        <NButton size="small" :disabled="!results" @click="saveTable">Export the table</NButton>
        <ReportButton v-if="study.counts.done" :subject="{ study: id }" />
        <NButton size="small" type="primary" :disabled="ids.length === 0" @click="open">
          {{ ids.length > 0 ? `Compare ${ids.length} cases` : `Tick ${FEWEST_RUNS} to ${MOST_RUNS} cases to compare` }}
        </NButton>
      </template>
    </header>
    <NAlert v-if="error || resultsError" type="error">{{ messageOf(error ?? resultsError) }}</NAlert>
    <NAlert v-if="study?.fault" type="warning">Slurm cannot be asked about this study. {{ study.fault }}</NAlert>
    <NAlert v-for="notice in describeStudyRestarts(study?.cases ?? [])" :key="notice" type="info">{{ notice }}</NAlert>
    <div v-if="study" class="panels">
      <section class="panel tables">
        <CaseTable :parameters="study.parameters" :cases="study.cases">
          <template #lead="{ index }">
            <label>
              <input v-model="ticked" type="checkbox" :value="index + 1" :aria-label="`Compare case ${index + 1}`" />
              {{ index + 1 }}
            </label>
          </template>
          <template #headings>
            <th>Status</th>
            <th v-if="found" :title="name">{{ found.title }}</th>
            <th aria-label="Results" />
          </template>
          <template #default="{ index }">
            <td class="wrapped">
              <NTag :type="STATUSES[study.cases[index].status].tone" size="small" :bordered="false">
                {{ STATUSES[study.cases[index].status].label }}
              </NTag>
              <span :class="study.cases[index].status === 'failed' ? 'fault' : 'muted'" class="note">{{
                noteOf(study.cases[index])
              }}</span>
            </td>
            <td v-if="found">{{ found.cells[index] }}</td>
            <td>
              <RouterLink v-if="study.cases[index].run?.rows" :to="`/results/${study.cases[index].run.id}`" class="link"
                >Results</RouterLink
              >
            </td>
          </template>
        </CaseTable>
        <CheckTable
          v-if="study.check && results && (isFinished(study) || study.check === 'G') && column"
          :study
          :results
        />
      </section>
      <section class="panel plot">
        <div v-if="study.counts.done" class="choices">
          <ChoiceField v-if="study.stages.length > 1" v-model="stage" label="Stage" :options="stages" />
          <ChoiceField v-model="name" label="History" :options="names" />
          <ChoiceField v-model="measure" label="Result" :options="measures" />
          <ChoiceField v-if="parameters.length > 1" v-model="against" label="Against" :options="parameters" />
        </div>
        <StudyPlot v-if="chart" :id="[id, stage, name, measure, against].join()" :name="study.name" :chart />
        <p v-else class="muted">The plot appears when a case is done.</p>
      </section>
    </div>
  </div>
</template>

<style scoped>
.study {
  display: flex;
  flex-direction: column;
  gap: 10px;
  height: 100%;
  padding: 12px 16px 16px;
}
header {
  display: flex;
  align-items: center;
  gap: 8px;
}
header > a,
.counts {
  flex: none;
  font-size: 13px;
}
.counts {
  margin-right: auto;
}
.panels {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(380px, 2fr);
  gap: 12px;
  min-height: 0;
}
.tables {
  padding: 4px;
  overflow: auto;
}
label {
  display: flex;
  align-items: center;
  gap: 6px;
}
input {
  accent-color: var(--accent);
}
.note {
  margin-left: 6px;
}
.link {
  color: var(--accent);
}
.plot {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 10px 12px;
  overflow: auto;
}
.plot > p {
  margin: auto;
}
.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 10px;
}
</style>
