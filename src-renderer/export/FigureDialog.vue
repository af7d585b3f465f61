<script setup lang="ts">
import { useObjectUrl } from '@vueuse/core'
import { NButton, NCheckbox, useMessage } from 'naive-ui'
import { computed, ref, useId } from 'vue'
import type { SaveResult } from '../../src-main/shared/api/types.ts'
import type { Page } from '../../src-main/shared/api/figure.ts'
import { messageOf } from '../api/client.ts'
import { useLatestOf } from '../api/useLatest.ts'
import NumberField from '../forms/NumberField.vue'
import DialogFrame from '../ui/DialogFrame.vue'
import { faultOf, pages, pixelsOf, previewOf } from './page.ts'

/** The preview is drawn again whenever the page, the heading or `options` change. */
const props = defineProps<{
  title: string
  firstHeading?: string
  options?: unknown
  medium: keyof typeof pages
  /** Whether the file is made of pixels, at the page's DPI. */
  raster: boolean
  progress?: string
  preview: (page: Page, heading: string) => Promise<Blob>
  save: (page: Page, heading: string) => Promise<SaveResult>
}>()
const emit = defineEmits<{ close: [] }>()

const FIELDS = { width: 'Width (mm)', height: 'Height (mm)', fontSize: 'Text (pt)', dpi: 'DPI' }

const page = pages[props.medium]
const id = useId()
const message = useMessage()
const heading = ref(props.firstHeading ?? '')
const busy = ref(false)
const failure = ref<unknown>()
const { result: picture, error } = useLatestOf(
  () => ({ page: previewOf(page), heading: heading.value, options: props.options }),
  (request) => props.preview(request.page, request.heading),
)
const url = useObjectUrl(picture)
const problem = computed(() => ((failure.value ?? error.value) ? messageOf(failure.value ?? error.value) : undefined))
const keys = computed(() =>
  (Object.keys(FIELDS) as (keyof Page)[]).filter((key) => page[key] !== undefined && (props.raster || key !== 'dpi')),
)

async function submit(): Promise<void> {
  ;[busy.value, failure.value] = [true, undefined]
  try {
    const result = await props.save({ ...page }, heading.value)
    if (result && 'saved' in result) message.success(`Saved ${result.saved}`)
    if (result) emit('close')
  } catch (cause) {
    failure.value = cause
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <DialogFrame :title :problem wide @close="$emit('close')">
    <div class="parts">
      <div class="choices">
        <div class="field">
          <label :for="id">Title</label>
          <input :id v-model.lazy="heading" class="control" placeholder="None" />
        </div>
        <slot :heading />
        <div class="sizes">
          <div v-for="key in keys" :key class="field">
            <label aria-hidden="true">{{ FIELDS[key] }}</label>
            <NumberField
              :label="FIELDS[key]"
              :model-value="page[key]!"
              :fault="(value) => faultOf(key, value)"
              @update:model-value="page[key] = $event"
            />
          </div>
        </div>
        <NCheckbox
          size="small"
          :checked="page.height === undefined"
          @update:checked="page.height = $event ? undefined : Math.max(30, Math.round(0.6 * page.width))"
        >
          As tall as it needs
        </NCheckbox>
        <p v-if="raster" class="muted">{{ pixelsOf(page.width, page.dpi) }} pixels wide</p>
        <p v-if="progress" aria-live="polite">{{ progress }}</p>
      </div>
      <div class="preview"><img v-if="url" :src="url" alt="Preview" :class="{ stale: error }" /></div>
    </div>
    <template #actions
      ><NButton type="primary" :loading="busy" :disabled="busy" @click="submit">Export</NButton></template
    >
  </DialogFrame>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-columns: 220px minmax(0, 1fr);
  gap: 20px;
}
.choices {
  display: flex;
  flex-direction: column;
  gap: 8px;
  font-size: 13px;
}
.sizes {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
  --number-width: 100%;
}
.preview {
  display: flex;
  align-items: center;
  justify-content: center;
  height: min(64vh, 620px);
  padding: 10px;
  border-radius: 6px;
  background: var(--page);
}
img {
  max-width: 100%;
  max-height: 100%;
  box-shadow: 0 1px 4px #0004;
}
.stale {
  opacity: 0.3;
}
</style>
