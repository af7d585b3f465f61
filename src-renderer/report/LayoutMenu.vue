<script setup lang="ts">
import { useFileDialog } from '@vueuse/core'
import { NButton, useMessage } from 'naive-ui'
import { computed, ref } from 'vue'
import type { Layout } from '../../src-main/shared/report/layout.ts'
import { api, json } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import TextField from '../forms/TextField.vue'
import DialogFrame from '../ui/DialogFrame.vue'
import type { MenuItem } from '../ui/menu.ts'
import MenuButton from '../ui/MenuButton.vue'

const layout = defineModel<Layout>({ required: true })
const emit = defineEmits<{ export: [] }>()

const routes = api.reports
const message = useMessage()
const names = ref<string[]>([])
const naming = ref(false)
const name = ref('')
const query = computed(() => ({ name: name.value.trim() }))
const isTaken = computed(() => names.value.includes(query.value.name))

/** Each action ends by listing the layouts anew. */
const { attempt } = useAttempt(async (action?: () => Promise<unknown>) => {
  await action?.()
  names.value = await json(routes.layouts.$get())
})
void attempt()

async function use(saved: string): Promise<void> {
  layout.value = await json(routes.layout.$get({ query: { name: saved } }))
  name.value = saved
}

async function keep(): Promise<void> {
  await routes.layout.$put({ query: query.value, json: layout.value })
  naming.value = false
  message.success(`Saved the layout “${query.value.name}”`)
}

async function remove(): Promise<void> {
  await routes.layout.$delete({ query: query.value })
  name.value = ''
}

const dialog = useFileDialog({ accept: '.json', multiple: false, reset: true })
dialog.onChange((files) => {
  const body = files?.[0]
  if (body)
    void attempt(
      async () => (layout.value = await json(routes.read.$post({ query: { name: body.name } }, { init: { body } }))),
    )
})

const items = computed((): (MenuItem | null)[] => [
  ...names.value.map((saved) => ({ label: `Use “${saved}”`, run: () => attempt(() => use(saved)) })),
  {
    label: 'Use the usual sections',
    disabled: !layout.value.sections,
    run: () => (layout.value = { ...layout.value, sections: undefined }),
  },
  null,
  { label: 'Save in the workspace…', run: () => (naming.value = true) },
  { label: 'Save as a file…', run: () => emit('export') },
  { label: 'Open a file…', run: () => dialog.open() },
])
</script>

<template>
  <MenuButton v-slot="{ button }" :items><NButton v-bind="button" size="small">Layout</NButton></MenuButton>
  <DialogFrame v-if="naming" title="Save the layout" @close="naming = false">
    <p class="muted">It keeps the title block and the sections, for use on any run, comparison or study.</p>
    <TextField v-model="name" label="Name" @keydown.enter="query.name && attempt(keep)" />
    <template #actions>
      <NButton v-if="isTaken" @click="attempt(remove)">Delete it</NButton>
      <NButton type="primary" :disabled="!query.name" @click="attempt(keep)">{{
        isTaken ? 'Replace it' : 'Save'
      }}</NButton>
    </template>
  </DialogFrame>
</template>
