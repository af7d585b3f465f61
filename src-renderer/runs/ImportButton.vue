<script setup lang="ts">
import { useFileDialog } from '@vueuse/core'
import { NButton, useMessage } from 'naive-ui'
import { api, json } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'

const message = useMessage()
const dialog = useFileDialog({ accept: '.periporo', multiple: false, reset: true })
const { attempt, busy } = useAttempt(async (file: File) => {
  const { name } = await json(api['run-files'].$post({ query: { name: file.name } }, { init: { body: file } }))
  message.success(`“${name}” was imported.`)
})
dialog.onChange((files) => files?.[0] && void attempt(files[0]))
</script>

<template>
  <NButton size="small" title="Add a run that was exported as one file" :disabled="busy" @click="dialog.open()">
    {{ busy ? 'Importing' : 'Import a run' }}
  </NButton>
</template>
