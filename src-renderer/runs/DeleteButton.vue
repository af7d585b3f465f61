<script setup lang="ts">
import { NButton, useDialog, useMessage } from 'naive-ui'
import type { RunSummary } from '../../src-main/api/types.ts'
import { messageOf } from '../api/client.ts'
import { useRuns } from './store.ts'

const props = defineProps<{ run: RunSummary }>()

const runs = useRuns()
const dialog = useDialog()
const message = useMessage()

function confirm(): void {
  const { id, name } = props.run
  dialog.error({
    title: 'Delete this run?',
    content: `The results of “${name}” will be removed from the workspace. This cannot be undone.`,
    showIcon: false,
    closable: false,
    negativeText: 'Keep',
    positiveText: 'Delete',
    onPositiveClick: () => runs.remove(id).catch((error: unknown) => message.error(messageOf(error))),
  })
}
</script>

<template>
  <NButton size="small" @click="confirm">Delete</NButton>
</template>
