<script setup lang="ts">
import { NCheckbox } from 'naive-ui'
import { computed, onScopeDispose, reactive, ref } from 'vue'
import type { SaveResult } from '../../../src-main/shared/api/types.ts'
import { MM_PER_INCH, type Page } from '../../../src-main/shared/api/figure.ts'
import NumberField from '../../forms/NumberField.vue'
import { useView } from '../view/useView.ts'
import AddViewButton from './AddViewButton.vue'
import { animate } from './animation.ts'
import { fileNameOf, printedOf, scaledOf, sheetOf } from './figure.ts'
import FigureDialog from '../../export/FigureDialog.vue'
import { fetchExport, saveExport, savePicture } from '../../api/save.ts'
import LabelFields from './LabelFields.vue'
import { usualLabels, type Labels } from './labels.ts'
import { drawSheet, pngOf } from './sheet.ts'

const props = defineProps<{ animated: boolean }>()
defineEmits<{ close: [] }>()

const view = useView()
const labels: Labels = { legends: [], axes: [], panels: [] }
const options = reactive({ probes: false, steady: true, labels, animated: props.animated })
const [framesPerSecond, pixels] = [ref(10), ref(960)]
const progress = ref<string>()
const closed = new AbortController()
onScopeDispose(() => closed.abort())

const printed = (title: string): ReturnType<typeof printedOf> => printedOf(view, { ...options, title })
const usual = computed(() => usualLabels(view, !!printed('')))
const drawn = (page: Page, title: string): Promise<Blob> =>
  pngOf(drawSheet(view.painter.value!, sheetOf(view, scaledOf(view), { ...options, title }), page))
const between = (low: number, high: number) => (value: number) =>
  value >= low && value <= high ? undefined : `must be from ${low} to ${high}`

function preview(page: Page, title: string): Promise<Blob> {
  const figure = printed(title)
  return figure ? fetchExport({ kind: 'fields', figure, page }) : drawn(page, title)
}

function report(text: string): void {
  closed.signal.throwIfAborted()
  progress.value = text
}

async function save(page: Page, title: string): Promise<SaveResult> {
  const [name, figure] = [fileNameOf(view, title), printed(title)]
  if (figure) return saveExport({ kind: 'fields', name, figure, page })
  if (!props.animated) return savePicture(await drawn(page, title), name, 'png', page.dpi)
  const dpi = (pixels.value * MM_PER_INCH) / page.width
  const wanted = { ...options, title, framesPerSecond: framesPerSecond.value }
  const gif = await animate(view, { ...page, dpi }, wanted, report).finally(() => (progress.value = undefined))
  return savePicture(gif, name, 'gif')
}
</script>

<template>
  <FigureDialog
    v-slot="{ heading }"
    :title="animated ? 'Export an animation' : 'Export the figure'"
    :options="[options.probes, options.labels]"
    :medium="animated ? 'slide' : 'print'"
    :raster="!animated"
    :progress
    :preview
    :save
    @close="$emit('close')"
  >
    <LabelFields v-model="options.labels" :usual />
    <NCheckbox v-model:checked="options.probes" size="small">Mark the probes</NCheckbox>
    <template v-if="animated">
      <NCheckbox v-model:checked="options.steady" size="small">One scale for all frames</NCheckbox>
      <div class="pace">
        <div class="field">
          <label aria-hidden="true">Frames a second</label>
          <NumberField v-model="framesPerSecond" label="Frames a second" :fault="between(0.2, 50)" />
        </div>
        <div class="field">
          <label aria-hidden="true">Pixels across</label>
          <NumberField v-model="pixels" label="Pixels across" :fault="between(200, 4000)" />
        </div>
      </div>
    </template>
    <AddViewButton v-else :options="{ ...options, title: heading }" />
  </FigureDialog>
</template>

<style scoped>
.pace {
  display: flex;
  gap: 8px;
  --number-width: 106px;
}
</style>
