<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref, watch } from 'vue'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { api } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import { isActive } from '../queue/status.ts'

const props = defineProps<{ run: RunSummary }>()

/** From the click until the run's status follows, which takes a step and a checkpoint. */
const asked = ref(false)
watch(
  () => props.run.status,
  () => (asked.value = false),
)

const { attempt: pause } = useAttempt(async () => {
  asked.value = true
  await api.runs[':id'].pause.$post({ param: { id: props.run.id } }).catch((error: unknown) => {
    asked.value = false
    throw error
  })
})
const { attempt: resume, busy } = useAttempt(() => api.runs[':id'].resume.$post({ param: { id: props.run.id } }))
</script>

<template>
  <NButton v-if="isActive(run)" size="small" title="Stop at a checkpoint" :disabled="asked" @click="pause()">
    {{ asked ? 'Pausing' : 'Pause' }}
  </NButton>
  <NButton
    v-else-if="run.status !== 'done'"
    size="small"
    :title="run.outdated ? 'Compute it again from its start, and keep these results' : 'Go on from the last checkpoint'"
    :type="run.status === 'paused' || run.status === 'interrupted' ? 'primary' : 'default'"
    :disabled="busy"
    @click="resume()"
  >
    Resume
  </NButton>
</template>
