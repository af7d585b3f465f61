<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import type { RunDetail } from '../../src-main/shared/api/types.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import type { Draft } from '../editor/draft/draft.ts'
import { useEditor } from '../editor/document/store.ts'
import { useFiles } from '../editor/files/store.ts'
import DialogFrame from '../ui/DialogFrame.vue'
import { stageEndOptions } from '../launch/stages.ts'
import { useStartingPoint } from '../editor/files/useStartingPoint.ts'

const props = defineProps<{ run: RunDetail; written: Draft }>()
const emit = defineEmits<{ close: [] }>()

const [editor, files, startingPoint] = [useEditor(), useFiles(), useStartingPoint()]
const options = stageEndOptions(props.run)
const stage = ref(props.run.stageEnds.at(-1) ?? 0)

async function edit(): Promise<void> {
  const { run, written } = props
  emit('close')
  if (!(await files.startFromRun(run.id, written))) return
  startingPoint.choose(run, stage.value)
  editor.select(['stages', Math.min(stage.value + 1, run.model.stages.length - 1)])
}
</script>

<template>
  <DialogFrame title="New run from a stage" @close="$emit('close')">
    <p v-if="options.length === 0">This run has not finished a stage, so there is no state to start from.</p>
    <template v-else>
      <ChoiceField v-model="stage" label="Start from" :options />
      <p class="muted">
        The run’s model opens in the editor. Change or add the stages after this one, then press Run. The ground, the
        lattice and the stages up to here must stay as they are.
      </p>
      <p v-if="run.outdated">
        Another release of PeriPoro computed this run, by a method that differs. So the new run is computed from its
        start, through all its stages. This run stays as it is.
      </p>
    </template>
    <template #actions>
      <NButton v-if="options.length > 0" type="primary" @click="edit">Open in the editor</NButton>
    </template>
  </DialogFrame>
</template>
