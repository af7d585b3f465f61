<script setup lang="ts">
import { Plus, X } from '@vicons/tabler'
import { NPagination } from 'naive-ui'
import { computed, ref } from 'vue'
import { messageOf } from '../../api/client.ts'
import IconButton from '../../ui/IconButton.vue'
import { isTable, pasteCells, readCells, type Row, type TableColumn } from '../../forms/cells.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import type { Path } from '../../../src-solver/model/describe.ts'
import { useChecks } from '../checks/useChecks.ts'
import { useEditor } from '../document/store.ts'
import { useField } from './useField.ts'

/** Rows of quantities, which take cells pasted from a spreadsheet. `noun` names a row, and `least` must remain. */
const props = defineProps<{ path: Path; columns: TableColumn[]; noun: string; least: number }>()
defineEmits<{ insert: [after: number]; remove: [row: number] }>()

const PAGE = 25

const editor = useEditor()
const { faultAt } = useChecks()
const { value, fault, set } = useField<Row[]>(() => props.path)
const rows = computed(() => value.value ?? [])
const pages = computed(() => Math.ceil(rows.value.length / PAGE))
const page = ref(1)
const first = computed(() => PAGE * (Math.min(page.value, pages.value) - 1))
const shown = computed(() =>
  rows.value.slice(first.value, first.value + PAGE).map((cells, i) => ({ cells, row: first.value + i })),
)
const refusal = ref<string>()

function paste(event: ClipboardEvent, row: number, column: number): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  refusal.value = undefined
  if (!isTable(text)) return
  event.preventDefault()
  try {
    const pasted = pasteCells(rows.value, readCells(text, props.columns.slice(column)), row, column)
    if (pasted.length < props.least) throw new Error(`The table needs at least ${props.least} rows.`)
    set(pasted)
  } catch (error) {
    refusal.value = messageOf(error)
  }
}
</script>

<template>
  <div class="wide" :data-path="path.join('.')">
    <table>
      <thead>
        <tr>
          <th class="caption">{{ noun }}</th>
          <th v-for="{ title } in columns" :key="title" class="caption">{{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ cells, row } in shown" :key="row">
          <th class="caption" scope="row">{{ row }}</th>
          <td v-for="({ title, kind }, c) in columns" :key="title">
            <QuantityInput
              bare
              :kind
              :label="`${noun} ${row} ${title}`"
              :error="faultAt([...path, row, c]) ?? faultAt([...path, row])"
              :model-value="cells[c]"
              :data-path="[...path, row, c].join('.')"
              @update:model-value="editor.set([...path, row, c], $event ?? '', true)"
              @paste="paste($event, row, c)"
            />
          </td>
          <td class="actions">
            <IconButton
              size="tiny"
              :label="`Insert after ${noun.toLowerCase()} ${row}`"
              :icon="Plus"
              @click="$emit('insert', row)"
            />
            <IconButton
              size="tiny"
              :label="`Remove ${noun.toLowerCase()} ${row}`"
              :icon="X"
              :disabled="rows.length <= least"
              @click="$emit('remove', row)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <NPagination v-if="pages > 1" v-model:page="page" :page-count="pages" :page-slot="7" size="small" />
    <p v-if="refusal ?? fault" class="fault" role="alert">{{ refusal ?? fault }}</p>
    <p v-else class="caption">Cells from a spreadsheet can be pasted into any cell.</p>
  </div>
</template>

<style scoped>
table {
  width: 100%;
  margin-bottom: 4px;
  border-collapse: collapse;
}
th {
  padding: 0 6px 0 0;
  font-weight: 400;
  text-align: left;
}
td {
  padding: 1px 4px 1px 0;
}
.actions {
  padding: 0;
  white-space: nowrap;
}
</style>
