<script setup lang="ts">
import { computed, useId } from 'vue'
import type { Choices, Outcome } from '../../src-main/shared/report/layout.ts'
import { isFigure, type Labels, type Section } from '../../src-main/shared/report/sections.ts'
import CheckField from '../forms/CheckField.vue'
import TextField from '../forms/TextField.vue'
import ContentFields from './ContentFields.vue'

const props = defineProps<{ section: Section; choices: Choices; usual: Outcome['usual'] }>()
const emit = defineEmits<{ revise: [section: Section] }>()

const ROLES = { x: 'Horizontal axis', y: 'Vertical axis', legend: 'Legend' } as const

const id = useId()
const labels = computed((): Labels => (isFigure(props.section) && props.section.labels) || {})
const roles = computed(() =>
  (Object.keys(ROLES) as (keyof typeof ROLES)[]).filter((role) => props.usual?.[role] !== undefined),
)

/** What is empty or switched off is left out of the layout. */
function set(key: string, value: unknown): void {
  emit('revise', { ...props.section, [key]: value || (key === 'text' ? '' : undefined) })
}

function rename(usual: string, words: string): void {
  const others = Object.entries(labels.value.names ?? {}).filter(([key]) => key !== usual)
  set('labels', { ...labels.value, names: Object.fromEntries(words ? [...others, [usual, words]] : others) })
}

const nameFor = (usual: string): string => new Map(Object.entries(labels.value.names ?? {})).get(usual) ?? ''
</script>

<template>
  <template v-if="isFigure(section)">
    <ContentFields :section :choices @revise="emit('revise', $event)" />
    <TextField
      label="Caption"
      class="wide"
      :placeholder="usual?.caption"
      :model-value="section.caption ?? ''"
      @update:model-value="set('caption', $event)"
    />
    <details class="wide">
      <summary>Title and labels</summary>
      <TextField
        label="Title above the figure"
        placeholder="None"
        :model-value="section.title ?? ''"
        @update:model-value="set('title', $event)"
      />
      <TextField
        v-for="role in roles"
        :key="role"
        :label="ROLES[role]"
        :placeholder="usual![role]"
        :model-value="labels[role] ?? ''"
        @update:model-value="set('labels', { ...labels, [role]: $event || undefined })"
      />
      <TextField
        v-for="name in usual?.names"
        :key="name"
        :label="`In place of “${name}”`"
        :placeholder="name"
        :model-value="nameFor(name)"
        @update:model-value="rename(name, $event)"
      />
    </details>
    <CheckField
      label="Half the page’s width"
      :model-value="section.width === 'half'"
      @update:model-value="set('width', $event && 'half')"
    />
  </template>
  <template v-else>
    <TextField
      label="Heading"
      class="wide"
      placeholder="None: it goes on from the section before"
      :model-value="section.heading ?? ''"
      @update:model-value="set('heading', $event)"
    />
    <div v-if="section.type === 'text'" class="field wide">
      <label :for="id">Text</label>
      <textarea
        :id
        class="control"
        dir="auto"
        placeholder="An empty line begins a paragraph, and “- ” an item of a list."
        :value="section.text"
        @input="set('text', ($event.target as HTMLTextAreaElement).value)"
      />
    </div>
    <CheckField
      label="An appendix"
      :disabled="!section.heading"
      :model-value="!!section.appendix"
      @update:model-value="set('appendix', $event)"
    />
  </template>
  <CheckField label="On a new page" :model-value="!!section.newPage" @update:model-value="set('newPage', $event)" />
</template>

<style scoped>
textarea.control {
  height: 150px;
  padding: 5px 7px;
  resize: vertical;
}
details > .field {
  margin-top: 6px;
}
</style>
