<script setup lang="ts">
import { Trash } from '@vicons/tabler'
import { useAsyncState } from '@vueuse/core'
import { RouterLink } from 'vue-router'
import type { ComparisonSummary } from '../../src-main/shared/api/types.ts'
import { api, json, messageOf } from '../api/client.ts'
import IconButton from '../ui/IconButton.vue'
import { formatDate } from '../queue/status.ts'
import { useConfirmDelete } from '../runs/useConfirmDelete.ts'
import { savedRoute } from '../runs/compare-route.ts'

const {
  state: list,
  error,
  execute: reload,
} = useAsyncState(() => json(api.comparisons.$get()), [], { onError: () => undefined })
const confirm = useConfirmDelete()

function remove({ id, name }: ComparisonSummary): void {
  confirm('Delete this comparison?', `“${name}” will be removed. Its runs stay.`, async () => {
    await api.comparisons[':id'].$delete({ param: { id } })
    await reload()
  })
}
</script>

<template>
  <p v-if="error" class="fault">The saved comparisons did not load. {{ messageOf(error) }}</p>
  <ul v-if="list.length > 0" aria-label="Saved comparisons">
    <li v-for="saved in list" :key="saved.id" class="panel">
      <RouterLink :to="savedRoute(saved.id)">
        <strong class="truncated">{{ saved.name }}</strong>
        <span class="muted">
          {{ saved.runs.length }} runs{{ saved.missing.length ? `, ${saved.missing.length} deleted` : '' }} ·
          {{ formatDate(saved.savedAt) }}
        </span>
      </RouterLink>
      <IconButton :label="`Delete ${saved.name}`" :icon="Trash" @click="remove(saved)" />
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(290px, 1fr));
  gap: 10px;
  margin: 10px 0 16px;
  padding: 0;
}
li {
  display: flex;
  align-items: center;
  padding-right: 8px;
}
li:hover {
  border-color: var(--accent);
}
a {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  padding: 8px 14px;
}
span {
  font-size: 13px;
}
</style>
