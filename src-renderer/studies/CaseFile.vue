<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import { prettyUnit } from '../../src-main/shared/text/units.ts'
import { api, json, problemsOf } from '../api/client.ts'
import { isTable } from '../forms/cells.ts'
import SheetChoice from '../forms/SheetChoice.vue'
import ChoiceField from '../ui/ChoiceField.vue'
import FilePicker from '../ui/FilePicker.vue'
import { useStudyDraft } from '../launch/study-draft.ts'
import { baseOf, unitsInDoubt } from './units.ts'

const MARKS = [
  { value: '' as const, label: 'Choose…' },
  { value: '.' as const, label: 'Point' },
  { value: ',' as const, label: 'Comma' },
]

const draft = useStudyDraft()
const file = shallowRef<File>()
const decimal = ref<'' | '.' | ','>('')
const sheet = ref('')
const fault = shallowRef<{ path: string; message: string }>()
const readings = computed(() => {
  const units = unitsInDoubt(baseOf(draft.subject!), draft.table?.cases ?? []).map(prettyUnit)
  const editors = { value: 0, label: `The editor’s units: ${units.join(', ')}` }
  return units.length > 0 ? [{ value: 1, label: 'SI, as in files and on the command line' }, editors] : undefined
})

watch([file, decimal, sheet], async ([body, mark, named], _, onCleanup) => {
  let isStale = false
  onCleanup(() => (isStale = true))
  draft.table = fault.value = undefined
  if (!body) return
  try {
    const query = { name: body.name, decimal: mark || undefined, sheet: named || undefined }
    const read = await json(api.studies.cases.$post({ query }, { init: { body } }))
    if (!isStale) draft.table = { ...read, fileName: body.name }
  } catch (error) {
    if (!isStale) [fault.value] = problemsOf(error)
  }
})

function choose(chosen?: File, isInSI: boolean = true): void {
  ;[file.value, decimal.value, sheet.value, draft.table, draft.isTableInSI] = [chosen, '', '', undefined, isInSI]
}

useEventListener('paste', (event) => {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (event.defaultPrevented || !isTable(text)) return
  event.preventDefault()
  choose(new File([text], 'The pasted table'), false)
})
</script>

<template>
  <FilePicker
    label="Choose a CSV file"
    kinds="CSV or Excel (.xlsx), with a path such as stabilization.G over each column, and a row a case. Ctrl+V pastes such a table from a spreadsheet."
    accept=".csv,.tsv,.txt,.xlsx,.xlsm"
    :name="file?.name ?? draft.table?.fileName"
    @pick="choose"
  />
  <SheetChoice v-model="sheet" :file class="short" />
  <p v-if="fault" class="fault" role="alert">{{ fault.message }}</p>
  <ChoiceField
    v-if="decimal || fault?.path === 'decimal'"
    v-model="decimal"
    label="Decimal mark"
    :options="MARKS"
    class="short"
  />
  <ChoiceField
    v-if="readings"
    label="The table’s numbers without a unit are in"
    :options="readings"
    :model-value="Number(draft.isTableInSI)"
    class="short"
    @update:model-value="draft.isTableInSI = $event === 1"
  />
  <p v-for="remark in draft.table?.remarks" :key="remark" class="muted">{{ remark }}</p>
  <NButton v-if="file || draft.table" size="small" class="short" @click="choose()">Remove the table</NButton>
</template>

<style scoped>
p {
  font-size: 12px;
}
.short {
  align-self: start;
}
</style>
