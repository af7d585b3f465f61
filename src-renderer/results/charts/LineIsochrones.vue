<script setup lang="ts">
import type { Line } from '../../../src-main/shared/findings/findings.ts'
import { api, json } from '../../api/client.ts'
import { useView } from '../view/useView.ts'
import FindingsView from './FindingsView.vue'
import { findingsOf, useAnswers } from './useAnswers.ts'

const props = defineProps<{ line: Line; times?: number[] }>()

const { settings } = useView()
const answers = useAnswers(
  () => ({ quantity: settings.quantity, line: props.line, stage: settings.stage, times: props.times }),
  (id, request) => json(api.runs[':id'].isochrones.$post({ param: { id }, json: request })),
)
</script>

<template>
  <FindingsView v-if="answers" prefix="isochrones" :found="answers.map(findingsOf)" />
</template>
