<script setup lang="ts">
import { computed, useId } from 'vue'
import { columnTitle, GROUP_TITLES } from '../../../src-main/shared/histories/histories.ts'
import type { Column } from '../../../src-solver/protocol.ts'

const props = defineProps<{ label: string; columns: Column[] }>()
const chosen = defineModel<string>({ required: true })

const id = useId()
const groups = computed(() =>
  Map.groupBy(props.columns, ({ group, owner }) => (group === 'time' ? 'Time' : owner || GROUP_TITLES[group])),
)
</script>

<template>
  <span class="picker">
    <label :for="id" class="muted">{{ label }}</label>
    <select :id v-model="chosen" class="control">
      <optgroup v-for="[title, members] in groups" :key="title" :label="title">
        <option v-for="column in members" :key="column.name" :value="column.name">{{ columnTitle(column) }}</option>
      </optgroup>
    </select>
  </span>
</template>

<style scoped>
.picker {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
}
label {
  font-size: 12px;
}
select {
  display: block;
  flex: 1;
  padding: 0 4px;
  text-overflow: ellipsis;
}
</style>
