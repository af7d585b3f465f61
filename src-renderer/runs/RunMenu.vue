<script setup lang="ts">
import { Dots } from '@vicons/tabler'
import { useMessage } from 'naive-ui'
import { computed, shallowRef } from 'vue'
import type { RunDetail, RunSummary } from '../../src-main/shared/api/types.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { api, json } from '../api/client.ts'
import { useAttempt } from '../api/useAttempt.ts'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu.ts'
import MenuButton from '../ui/MenuButton.vue'
import { deliver } from '../api/save.ts'
import { writtenModel } from '../launch/written.ts'
import BranchDialog from './BranchDialog.vue'
import ExtendDialog from './ExtendDialog.vue'

type Dialog = 'extend' | 'branch'

const props = defineProps<{ run: RunSummary }>()

const message = useMessage()
const shown = shallowRef<{ dialog: Dialog; detail: RunDetail; written: ModelFile }>()

const { attempt: open } = useAttempt(async (dialog: Dialog) => {
  const { id } = props.run
  const [detail, written] = await Promise.all([json(api.runs[':id'].$get({ param: { id } })), writtenModel(id)])
  shown.value = { dialog, detail, written }
})
const { attempt: exportFile } = useAttempt(async () => {
  const result = await deliver(json(api.exports.runs[':id'].save.$post({ param: { id: props.run.id } })))
  if (result && 'saved' in result) message.success(`The run is in ${result.saved}`)
})

const items = computed((): MenuItem[] => [
  {
    label: 'Extend…',
    hint: 'Lengthen the last stage of a finished run',
    disabled: props.run.status !== 'done',
    run: () => open('extend'),
  },
  { label: 'New run from a stage…', hint: 'Change or add the later stages', run: () => open('branch') },
  {
    label: 'Export as one file',
    hint: 'With its model, results and checkpoints, for another workspace',
    disabled: props.run.status === 'running',
    run: exportFile,
  },
])
</script>

<template>
  <MenuButton v-slot="{ button }" :items
    ><IconButton label="More for this run" :icon="Dots" v-bind="button"
  /></MenuButton>
  <ExtendDialog
    v-if="shown?.dialog === 'extend'"
    :run="shown.detail"
    :written="shown.written"
    @close="shown = undefined"
  />
  <BranchDialog
    v-if="shown?.dialog === 'branch'"
    :run="shown.detail"
    :written="shown.written"
    @close="shown = undefined"
  />
</template>
