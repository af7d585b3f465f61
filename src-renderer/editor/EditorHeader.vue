<script setup lang="ts">
import { ArrowBackUp, ArrowForwardUp, DeviceFloppy, Home, PlayerPlay, Table } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import ChoiceField from '../ui/ChoiceField.vue'
import IconButton from '../ui/IconButton.vue'
import StartChoice from './StartChoice.vue'
import StudyMenu from '../launch/StudyMenu.vue'
import { labelOf } from './draft/names.ts'
import { useEditor } from './document/store.ts'
import { useFiles } from './files/store.ts'

const tabled = defineModel<boolean>('tabled', { required: true })

const editor = useEditor()
const files = useFiles()
const router = useRouter()
const stages = computed(() =>
  editor.draft.stages.map((_, i) => ({ value: i, label: labelOf(editor.draft, ['stages', i]) })),
)
const whereabouts = computed(() =>
  [editor.origin.file?.fileName, editor.unsaved && 'Unsaved changes'].filter(Boolean).join(' · '),
)
</script>

<template>
  <header>
    <IconButton label="Start screen" :icon="Home" @click="router.push('/model')" />
    <h1 class="truncated">{{ editor.draft.name || 'Untitled' }}</h1>
    <p class="muted truncated" :title="editor.origin.file?.path">{{ whereabouts }}</p>
    <ChoiceField
      v-if="stages.length > 1"
      v-model="editor.stage"
      label="Stage on show"
      :options="stages"
      class="stage"
    />
    <NButton
      size="small"
      quaternary
      :type="tabled ? 'primary' : 'default'"
      :aria-pressed="tabled"
      @click="tabled = !tabled"
    >
      <template #icon><NIcon :component="Table" aria-hidden="true" /></template>
      Stage table
    </NButton>
    <NButton
      v-if="files.recoverable.length > 0 && !editor.canUndo"
      size="small"
      type="warning"
      secondary
      @click="router.push('/model')"
      >There is unsaved work to recover</NButton
    >
    <IconButton label="Undo" :icon="ArrowBackUp" :disabled="!editor.canUndo" @click="editor.step(-1)" />
    <IconButton label="Redo" :icon="ArrowForwardUp" :disabled="!editor.canRedo" @click="editor.step(1)" />
    <IconButton label="Save" :icon="DeviceFloppy" @click="files.save()" />
    <StartChoice class="stage start" />
    <StudyMenu :subject="() => ({ model: editor.draft })" />
    <NButton type="primary" size="small" :loading="files.starting" class="run" @click="files.run">
      <template #icon><NIcon :component="PlayerPlay" aria-hidden="true" /></template>
      Run
    </NButton>
  </header>
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 0 10px 0 6px;
}
h1 {
  font-size: 15px;
}
p {
  flex: 1;
  margin-left: 6px;
  font-size: 12px;
}
.stage {
  flex-direction: row;
  align-items: center;
  gap: 8px;
  max-width: 340px;
  margin-right: 12px;
  white-space: nowrap;
}
.start {
  margin: 0 0 0 12px;
}
.run {
  min-width: 96px;
  margin-left: 6px;
}
</style>
