<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { ref } from 'vue'
import { messageOf } from '../api/client.ts'
import { useRuns } from '../queue/store.ts'

const props = defineProps<{ id: string }>()

const runs = useRuns()
const message = useMessage()
const asked = ref(false)

async function cancel(): Promise<void> {
  asked.value = true
  try {
    await runs.cancel(props.id)
  } catch (error) {
    asked.value = false
    message.error(messageOf(error))
  }
}
</script>

<template>
  <NButton size="small" :disabled="asked" @click="cancel">{{ asked ? 'Stopping' : 'Cancel' }}</NButton>
</template>
