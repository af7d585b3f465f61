<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import { formatBytes } from '../../src-main/shared/text/numbers.ts'
import { useRuns } from '../queue/store.ts'
import { useConfirmDelete } from './useConfirmDelete.ts'

const props = defineProps<{ run: RunSummary }>()

const runs = useRuns()
const confirm = useConfirmDelete()

function ask(): void {
  const { id, name, bytes } = props.run
  const content = `The results of “${name}” will be removed, which frees ${formatBytes(bytes)}. This cannot be undone.`
  confirm('Delete this run?', content, () => runs.remove(id))
}
</script>

<template>
  <NButton size="small" @click="ask">Delete</NButton>
</template>
