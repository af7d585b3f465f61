<script setup lang="ts">
import { FileText } from '@vicons/tabler'
import { computed } from 'vue'
import { useRoute } from 'vue-router'
import { api, json, messageOf } from '../api/client.ts'
import { useLatestOf } from '../api/useLatest.ts'
import EmptyState from '../ui/EmptyState.vue'
import ReportComposer from './ReportComposer.vue'
import { subjectIn } from './route.ts'

const route = useRoute()
const wanted = computed(() => subjectIn(route.query))
const { result: opened, error } = useLatestOf(
  () => wanted.value,
  async (subject) => ({ subject, ...(await json(api.reports.open.$post({ json: subject }))) }),
)
</script>

<template>
  <EmptyState v-if="!wanted" title="Nothing to report on" :icon="FileText">
    Open a run, a comparison or a study, and choose Report there.
  </EmptyState>
  <EmptyState v-else-if="error" title="There is no report" :icon="FileText">{{ messageOf(error) }}</EmptyState>
  <ReportComposer v-else-if="opened" :key="JSON.stringify(opened.subject)" v-bind="opened" />
  <EmptyState v-else title="Reading the results" />
</template>
