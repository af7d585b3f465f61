<script setup lang="ts">
import { Table } from '@vicons/tabler'
import { NAlert, NButton } from 'naive-ui'
import { RouterLink } from 'vue-router'
import { describeCounts } from '../../src-main/shared/studies/study.ts'
import type { StudySummary } from '../../src-main/shared/api/studies.ts'
import { api, json, messageOf } from '../api/client.ts'
import EmptyState from '../ui/EmptyState.vue'
import { formatDate } from '../queue/status.ts'
import { NEW_STUDY_PATH, useStudyDraft } from '../launch/study-draft.ts'
import StudyActions from './StudyActions.vue'
import { usePolled } from './usePolled.ts'

const draft = useStudyDraft()
const { result: studies, error } = usePolled((): Promise<StudySummary[]> => json(api.studies.$get()))
</script>

<template>
  <div class="studies">
    <header>
      <h1>Studies</h1>
      <NButton v-if="draft.subject" size="small" @click="$router.push(NEW_STUDY_PATH)">Back to the last form</NButton>
    </header>
    <NAlert v-if="error" type="error">The studies did not load. {{ messageOf(error) }}</NAlert>
    <EmptyState v-if="studies?.length === 0" title="No studies yet" :icon="Table" class="none">
      A study runs a model with several values of its parameters, or checks its spacing, time step or G. Press Study
      beside an example, in the editor or on a run's results.
      <template #action><NButton type="primary" @click="$router.push('/model')">Choose a model</NButton></template>
    </EmptyState>
    <table v-else-if="studies" class="grid panel">
      <thead>
        <tr>
          <th>Study</th>
          <th>Started</th>
          <th>Cases</th>
          <th aria-label="Actions" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="study in studies" :key="study.id">
          <td class="wrapped">
            <RouterLink :to="`/studies/${study.id}`">{{ study.name }}</RouterLink>
            <p class="muted">{{ study.id }}</p>
          </td>
          <td>{{ formatDate(study.createdAt) }}</td>
          <td>{{ describeCounts(study) }}</td>
          <td>
            <div class="actions">
              <NButton size="small" secondary type="primary" @click="$router.push(`/studies/${study.id}`)"
                >Open</NButton
              >
              <StudyActions :study />
            </div>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.studies {
  height: 100%;
  padding: 0 max(16px, 50% - 750px) 16px;
  overflow: auto;
}
header {
  display: flex;
  justify-content: space-between;
  padding: 14px 0 10px;
}
.none {
  height: 70%;
}
a {
  font-size: 14px;
  font-weight: 550;
}
.actions {
  display: flex;
  justify-content: end;
  gap: 8px;
}
</style>
