<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useRouter } from 'vue-router'
import { caseCount, isFinished, isUnderWay } from '../../src-main/shared/studies/study.ts'
import type { StudySummary } from '../../src-main/shared/api/studies.ts'
import { api } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import { useConfirmDelete } from '../runs/useConfirmDelete.ts'

const props = defineProps<{ study: StudySummary }>()

const router = useRouter()
const confirm = useConfirmDelete()
const routes = api.studies[':id']
const { attempt, busy } = useAttempt((action: 'cancel' | 'resume') =>
  routes[action].$post({ param: { id: props.study.id } }),
)

function remove(): void {
  const { id, name } = props.study
  confirm(`Delete “${name}”?`, `The runs of its ${caseCount(props.study)} cases are deleted with it.`, async () => {
    await router.push('/studies')
    await routes.$delete({ param: { id } })
  })
}
</script>

<template>
  <NButton v-if="isUnderWay(study)" size="small" :loading="busy" @click="attempt('cancel')">Stop</NButton>
  <template v-else>
    <NButton
      v-if="!isFinished(study)"
      size="small"
      :loading="busy"
      title="Runs the cases that are not done, on this machine"
      @click="attempt('resume')"
      >Resume</NButton
    >
    <NButton size="small" @click="remove">Delete</NButton>
  </template>
</template>
