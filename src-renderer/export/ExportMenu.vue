<script setup lang="ts">
import { NButton, NDropdown, useMessage, type DropdownOption } from 'naive-ui'
import { computed, ref } from 'vue'
import { useAttempt } from '../api/useAttempt.ts'
import { letterOf } from '../results/captions.ts'
import type { ShownRun } from '../results/useRunData.ts'
import { useView } from '../results/useView.ts'
import { saveExport } from './save.ts'
import ViewDialog from './ViewDialog.vue'

const FILES = { vtk: 'VTK series (.zip)', history: 'Histories (.csv)' }

const { runs, scene, painter, playback } = useView()
const message = useMessage()
const dialog = ref<'figure' | 'animation'>()

const { attempt: saveFile, busy } = useAttempt(async (kind: keyof typeof FILES, { detail, label }: ShownRun) => {
  const name = label.includes(detail.name) ? label : `${detail.name}, ${label}`
  const result = await saveExport({ kind, run: detail.id, name })
  if (result && 'saved' in result) message.success(`Saved ${result.saved}`)
})

const options = computed((): DropdownOption[] => {
  const disabled = !scene.value || !painter.value
  const files = Object.entries(FILES).flatMap(([kind, title]) => [
    { type: 'divider', key: kind },
    ...runs.value.map(({ label }, i) => ({
      key: `${kind} ${i}`,
      label: runs.value.length > 1 ? `${title} of ${letterOf(i)} ${label}` : title,
    })),
  ])
  return [
    { key: 'figure', label: 'Figure (.png)', disabled },
    { key: 'animation', label: 'Animation (.gif)', disabled },
    ...files,
  ]
})

function choose(key: string): void {
  const [kind, run] = key.split(' ')
  if (kind !== 'figure' && kind !== 'animation')
    return void saveFile(kind as keyof typeof FILES, runs.value[Number(run)])
  // The clock stops, so that the file shows what the preview does.
  playback.seek(scene.value!.value)
  dialog.value = kind
}
</script>

<template>
  <NDropdown trigger="click" placement="bottom-end" :options @select="choose">
    <NButton size="small" type="primary" :loading="busy">Export</NButton>
  </NDropdown>
  <ViewDialog v-if="dialog" :animated="dialog === 'animation'" @close="dialog = undefined" />
</template>
