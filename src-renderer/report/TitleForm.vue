<script setup lang="ts">
import { NButton } from 'naive-ui'
import { PAPERS, TITLE_FIELDS, type Layout, type TitleField } from '../../src-main/shared/report/layout.ts'
import CheckField from '../forms/CheckField.vue'
import TextField from '../forms/TextField.vue'
import ChoiceField from '../ui/ChoiceField.vue'
import { usePictureChoice } from './pictures.ts'

/** `name` is the subject's. */
const props = defineProps<{ name: string }>()
const layout = defineModel<Layout>({ required: true })

const WIDE: TitleField[] = ['title', 'project']
const placeholders: Partial<Record<TitleField, string>> = { title: props.name, date: 'The day of the export' }

function set(key: TitleField | 'logo', value: string | undefined): void {
  layout.value = { ...layout.value, titleBlock: { ...layout.value.titleBlock, [key]: value || undefined } }
}
const chooseLogo = usePictureChoice((picture) => set('logo', picture))
</script>

<template>
  <TextField
    v-for="(label, key) in TITLE_FIELDS"
    :key
    :label
    :class="{ wide: WIDE.includes(key) }"
    :placeholder="placeholders[key]"
    :model-value="layout.titleBlock[key] ?? ''"
    @update:model-value="set(key, $event)"
  />
  <ChoiceField
    label="Paper"
    :options="PAPERS.map((value) => ({ value, label: value }))"
    :model-value="layout.paper"
    @update:model-value="layout = { ...layout, paper: $event }"
  />
  <CheckField
    label="List the contents"
    :model-value="layout.contents"
    @update:model-value="layout = { ...layout, contents: $event }"
  />
  <NButton v-if="layout.titleBlock.logo" size="small" class="wide" @click="set('logo', undefined)"
    >Remove the logo</NButton
  >
  <NButton v-else size="small" class="wide" @click="chooseLogo">Add a logo…</NButton>
</template>
