<script setup lang="ts">
import EmptyState from '../../ui/EmptyState.vue'
import TabLayout from './TabLayout.vue'
import { useView } from '../view/useView.ts'
import { useModelRows } from '../../runs/useModelRows.ts'
import RunsTable from './RunsTable.vue'

const { runs } = useView()
const rows = useModelRows(
  runs.value.map(({ detail }) => detail.id),
  () => runs.value.map(({ detail }) => detail.model),
)
</script>

<template>
  <TabLayout>
    <EmptyState v-if="rows?.length === 0" title="The models are the same"
      >Their names aside, no value differs.</EmptyState
    >
    <RunsTable v-else label="What differs">
      <tr v-for="({ path, title, values }, row) in rows" :key="row">
        <th scope="row">
          {{ title }}
          <div v-if="path !== title" class="muted">{{ path }}</div>
        </th>
        <td v-for="(value, i) in values" :key="i">{{ value ?? '–' }}</td>
      </tr>
    </RunsTable>
  </TabLayout>
</template>
