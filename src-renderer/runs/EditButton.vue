<script setup lang="ts">
import { Pencil } from '@vicons/tabler'
import { ref } from 'vue'
import type { RunSummary } from '../../src-main/shared/api/types.ts'
import IconButton from '../ui/IconButton.vue'
import NameDialog from './NameDialog.vue'
import { useRuns } from '../queue/store.ts'

defineProps<{ run: RunSummary }>()

const runs = useRuns()
const editing = ref(false)
</script>

<template>
  <IconButton label="Rename and annotate" :icon="Pencil" class="muted" @click="editing = true" />
  <NameDialog
    v-if="editing"
    title="About this run"
    :initial="run"
    :save="(naming) => runs.edit(run.id, naming)"
    @close="editing = false"
  />
</template>
