<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { ref } from 'vue'
import type { SavedComparison } from '../../src-main/shared/api/types.ts'
import { api, json } from '../api/client.ts'
import { useView } from '../results/view/useView.ts'
import NameDialog, { type Naming } from '../runs/NameDialog.vue'
import { comparisonOf } from './saved.ts'

/** `saved` is the comparison that the screen was opened from, and `title` a name for a new one. */
const props = defineProps<{ saved?: SavedComparison; title: string }>()
const emit = defineEmits<{ saved: [saved: SavedComparison] }>()

const { runs, settings, playback } = useView()
const message = useMessage()
const asking = ref(false)

/** A new name makes a new comparison, and leaves the old one as it was. */
async function save(naming: Naming): Promise<void> {
  const body = comparisonOf(settings, playback.value.value, {
    ...naming,
    runs: runs.value.map(({ detail }) => detail.id),
  })
  const id = naming.name === props.saved?.name ? props.saved.id : undefined
  const answer = id ? api.comparisons[':id'].$put({ param: { id }, json: body }) : api.comparisons.$post({ json: body })
  emit('saved', await json<SavedComparison>(answer))
  message.success(`Saved “${naming.name}”.`)
}
</script>

<template>
  <NButton size="small" @click="asking = true">Save</NButton>
  <NameDialog
    v-if="asking"
    title="Save this comparison"
    :initial="{ name: saved?.name ?? title, notes: saved?.comparison.notes ?? '' }"
    :save
    @close="asking = false"
  >
    <p v-if="saved" class="muted">Another name saves a copy.</p>
  </NameDialog>
</template>
