<script setup lang="ts">
import { ArrowBackUp } from '@vicons/tabler'
import { NAlert, NButton, useMessage } from 'naive-ui'
import { computed, ref } from 'vue'
import { RouterLink } from 'vue-router'
import type { Choices, Layout, ReportFormat, SubjectId } from '../../src-main/shared/report/layout.ts'
import type { Section } from '../../src-main/shared/report/sections.ts'
import { api, json, messageOf } from '../api/client.ts'
import { deliver } from '../api/save.ts'
import { useAttempt } from '../api/useAttempt.ts'
import IconButton from '../ui/IconButton.vue'
import LayoutMenu from './LayoutMenu.vue'
import PagePreview from './PagePreview.vue'
import { screenOf } from './route.ts'
import SectionList from './SectionList.vue'
import { useComposer } from './useComposer.ts'

/** These must stay the same while it lasts. */
const props = defineProps<{ subject: SubjectId; layout: Layout; usual: Section[]; choices: Choices }>()

const message = useMessage()
const composer = useComposer(props.subject, props.layout, props.usual)
const { layout: draft, canUndo, fault } = composer
const { result: preview, error, busy } = composer.preview
const back = screenOf(props.subject)
/** The open section's number; −1 is the title block. */
const chosen = ref<number | undefined>(-1)
const place = computed(() => {
  if (chosen.value === undefined || preview.value?.sections !== composer.sections.value) return undefined
  return chosen.value < 0 ? 0 : preview.value.outcomes[chosen.value]?.at
})
const missing = computed(() => {
  const { sections = [], outcomes = [] } = preview.value ?? {}
  return sections.filter((_, i) => outcomes[i].missing)
})

function removeMissing(): void {
  composer.setSections(composer.sections.value.filter((section) => !missing.value.includes(section)))
  chosen.value = undefined
}

const { attempt: save, busy: saving } = useAttempt(async (format: ReportFormat | 'json') => {
  const request = { query: { format }, json: { subject: props.subject, layout: draft.value } }
  const result = await deliver(json(api.exports.report.save.$post(request)))
  if (result && 'saved' in result) message.success(`Saved ${result.saved}`)
})
</script>

<template>
  <div class="composer">
    <header>
      <RouterLink :to="back.to" class="muted">{{ back.label }} ›</RouterLink>
      <h1 class="truncated" :title="choices.name">Report on {{ choices.name }}</h1>
      <span class="muted state" role="status">
        {{ busy ? 'Laying out…' : preview && `${preview.pages.length} page${preview.pages.length > 1 ? 's' : ''}` }}
      </span>
      <IconButton label="Undo" :icon="ArrowBackUp" :disabled="!canUndo" @click="composer.undo()" />
      <LayoutMenu v-model="draft" @export="save('json')" @update:model-value="chosen = undefined" />
      <NButton size="small" :disabled="saving" @click="save('html')">Export HTML</NButton>
      <NButton size="small" type="primary" :loading="saving" @click="save('pdf')">Export PDF</NButton>
    </header>
    <NAlert v-if="error || fault" type="error">{{ messageOf(error ?? fault) }}</NAlert>
    <NAlert v-if="missing.length > 0" type="warning">
      {{ missing.length === 1 ? 'One section' : `${missing.length} sections` }} cannot be shown, and the report says so.
      The list marks {{ missing.length === 1 ? 'it' : 'them' }}.
      <NButton size="tiny" @click="removeMissing">Remove {{ missing.length === 1 ? 'it' : 'them' }}</NButton>
    </NAlert>
    <NAlert v-if="preview?.unprintable.length" type="warning">
      No font on this machine has {{ preview.unprintable.slice(0, 20).join(' ') }}, so the PDF shows boxes for them.
      Install one, or export HTML.
    </NAlert>
    <div class="panels">
      <SectionList v-model:chosen="chosen" :composer :choices />
      <PagePreview :pages="preview?.pages ?? []" :paper="draft.paper" :place :chosen />
    </div>
  </div>
</template>

<style scoped>
.composer {
  display: flex;
  flex-direction: column;
  gap: 8px;
  height: 100%;
  padding: 10px 12px 12px;
}
header {
  display: flex;
  align-items: center;
  gap: 8px;
  white-space: nowrap;
}
h1 {
  font-size: 17px;
}
header > a:hover {
  color: var(--accent);
}
.state {
  margin-right: auto;
}
.panels {
  display: grid;
  flex: 1;
  grid-template-columns: clamp(340px, 30%, 440px) minmax(0, 1fr);
  gap: 12px;
  min-height: 0;
}
</style>
