<script setup lang="ts">
import { NButton, useMessage } from 'naive-ui'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { useAttempt } from '../../api/useAttempt.ts'
import { reportRoute } from '../../report/route.ts'
import { useAddition } from '../../report/useAddition.ts'
import type { MenuItem } from '../../ui/menu.ts'
import MenuButton from '../../ui/MenuButton.vue'
import { letterOf } from '../view/captions.ts'
import type { ShownRun } from '../view/useRunData.ts'
import { useView } from '../view/useView.ts'
import { saveExport } from '../../api/save.ts'
import { sectionOf } from './to-report.ts'
import ViewDialog from './ViewDialog.vue'

const FILES = { vtk: 'VTK series (.zip)', history: 'Histories (.csv)' }

const view = useView()
const { runs, scene, painter, playback } = view
const router = useRouter()
const addition = useAddition()
const message = useMessage()
const dialog = ref<'figure' | 'animation'>()

const { attempt: saveFile, busy } = useAttempt(async (kind: keyof typeof FILES, { detail, label }: ShownRun) => {
  const name = label.includes(detail.name) ? label : `${detail.name}, ${label}`
  const result = await saveExport({ kind, run: detail.id, name })
  if (result && 'saved' in result) message.success(`Saved ${result.saved}`)
})

function open(kind: 'figure' | 'animation'): void {
  // The clock stops, so that the file shows what the preview does.
  playback.seek(scene.value!.value)
  dialog.value = kind
}

const items = computed((): (MenuItem | null)[] => {
  const disabled = !scene.value || !painter.value
  const files = (Object.keys(FILES) as (keyof typeof FILES)[]).flatMap((kind) => [
    null,
    ...runs.value.map((shown, i) => ({
      label: runs.value.length > 1 ? `${FILES[kind]} of ${letterOf(i)} ${shown.label}` : FILES[kind],
      run: () => saveFile(kind, shown),
    })),
  ])
  const ids = runs.value.map(({ detail }) => detail.id)
  return [
    { label: 'Report…', run: () => router.push(reportRoute({ runs: ids })) },
    { label: 'Add this picture to the report', disabled, run: () => addition.attempt(ids, () => sectionOf(view)) },
    null,
    { label: 'Figure (.png)', disabled, run: () => open('figure') },
    { label: 'Animation (.gif)', disabled, run: () => open('animation') },
    ...files,
  ]
})
</script>

<template>
  <MenuButton v-slot="{ button }" :items>
    <NButton v-bind="button" size="small" type="primary" :loading="busy || addition.busy.value">Export</NButton>
  </MenuButton>
  <ViewDialog v-if="dialog" :animated="dialog === 'animation'" @close="dialog = undefined" />
</template>
