<script setup lang="ts">
import { computed } from 'vue'
import { onlyNote, type Line } from '../../../src-main/shared/findings/findings.ts'
import { forceFindings } from '../../../src-main/shared/findings/forces.ts'
import { api, json } from '../../api/client.ts'
import { useView } from '../view/useView.ts'
import FindingsView from './FindingsView.vue'
import { useAnswers } from './useAnswers.ts'
import { useTimeAxis } from './useTimeAxis.ts'

const props = defineProps<{ line: Line }>()

const { runs, settings, scene } = useView()
const { marks, timed, seek } = useTimeAxis()
const answers = useAnswers(
  () => props.line,
  (id, line) => json(api.runs[':id'].forces.$post({ param: { id }, json: line })),
)
const found = computed(() =>
  answers.value?.map((answer, i) => {
    if ('problem' in answer) return onlyNote(answer.problem)
    const when = { frame: scene.value?.moments[i].frame, stage: settings.stage }
    const { charts, ...rest } = forceFindings(runs.value[i].detail, answer.value, when)
    return { ...rest, charts: charts.map(timed) }
  }),
)
</script>

<template>
  <FindingsView v-if="found" prefix="force" :found :marks @pick="seek" />
</template>
