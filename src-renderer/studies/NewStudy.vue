<script setup lang="ts">
import { PlayerPlay } from '@vicons/tabler'
import { refDebounced } from '@vueuse/core'
import { NButton, NIcon } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import { RouterLink } from 'vue-router'
import type { StudyPlan } from '../../src-main/shared/api/studies.ts'
import { api, json, problemsOf } from '../api/client.ts'
import { useLatest } from '../api/useLatest.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import TextField from '../forms/TextField.vue'
import ProblemList from '../ui/ProblemList.vue'
import CaseFile from './CaseFile.vue'
import CaseTable from './CaseTable.vue'
import { useStudyDraft } from '../launch/study-draft.ts'
import { inFormUnits } from './units.ts'
import VariationRows from './VariationRows.vue'

const TYPING_MS = 300
const PAIRINGS = [
  { value: 0, label: 'In every combination' },
  { value: 1, label: 'Row by row' },
]

const draft = useStudyDraft()
const request = computed(() => draft.request && inFormUnits(draft.request, draft.isTableInSI))
const settled = refDebounced(request, TYPING_MS)
const { result, error } = useLatest(
  () => settled.value,
  (study): Promise<StudyPlan> => json(api.studies.plan.$post({ json: study })),
)
const refusal = shallowRef<unknown>()
const starting = ref(false)
const fault = computed(() => refusal.value ?? (request.value && error.value))
const plan = computed(() => (request.value && !error.value ? result.value : undefined))
const count = computed(() => plan.value?.cases.length ?? 0)
watch(request, () => (refusal.value = undefined))

async function run(): Promise<void> {
  if (!request.value || starting.value) return
  starting.value = true
  await draft.start(request.value).catch((failure: unknown) => (refusal.value = failure))
  starting.value = false
}
</script>

<template>
  <form class="new" @submit.prevent="run">
    <header>
      <RouterLink to="/studies" class="muted">Studies ›</RouterLink>
      <h1 class="truncated">{{ draft.name || plan?.name || 'New study' }}</h1>
      <NButton type="primary" attr-type="submit" :disabled="!request" :loading="starting">
        <template #icon><NIcon :component="PlayerPlay" aria-hidden="true" /></template>
        Run the study
      </NButton>
    </header>
    <section class="panel">
      <p v-if="draft.subject?.description">{{ draft.subject.description }}</p>
      <TextField v-model="draft.name" label="Name of the study" :placeholder="plan?.name" />
      <h2>Values to vary</h2>
      <VariationRows />
      <ChoiceField
        v-if="draft.vary.length > 1"
        label="Take the lists"
        :options="PAIRINGS"
        :model-value="Number(draft.together)"
        class="pairing"
        @update:model-value="draft.together = $event === 1"
      />
      <h2>Cases from a table</h2>
      <CaseFile />
    </section>
    <section class="panel" aria-label="Cases">
      <ProblemList v-if="fault" title="The study cannot be run" :problems="problemsOf(fault)" />
      <template v-if="plan">
        <h2>{{ count }} {{ count === 1 ? 'case' : 'cases' }}</h2>
        <CaseTable :parameters="plan.parameters" :cases="plan.cases">
          <template #headings><th v-if="plan.cases.some(({ problem }) => problem)">Will fail</th></template>
          <template #default="{ index }">
            <td v-if="plan.cases.some(({ problem }) => problem)" class="fault wrapped">
              {{ plan.cases[index].problem }}
            </td>
          </template>
        </CaseTable>
      </template>
      <p v-else-if="!fault" class="muted">
        Choose a value of the model and list what it should be. The cases appear here.
      </p>
    </section>
  </form>
</template>

<style scoped>
.new {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(440px, 1fr) minmax(0, 1fr);
  gap: 10px 12px;
  height: 100%;
  padding: 12px 16px 16px;
}
header {
  display: flex;
  grid-column: 1 / -1;
  align-items: center;
  gap: 10px;
}
header a {
  flex: none;
  font-size: 13px;
}
h1 {
  flex: 1;
}
section {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 14px 16px;
  overflow: auto;
}
h2:not(:first-child) {
  margin-top: 8px;
}
.pairing {
  width: 200px;
}
</style>
