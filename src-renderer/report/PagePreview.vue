<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import type { Paper } from '../../src-main/shared/report/layout.ts'

/** `place` counts pages from the top of the first. It is brought into view when it moves, or another section is `chosen`. */
const props = defineProps<{ pages: string[]; paper: Paper; place?: number; chosen?: number }>()

const SHAPES: Record<Paper, string> = { A4: '210 / 297', Letter: '8.5 / 11' }
const CLEARANCE = 30

const frame = useTemplateRef('frame')
let shown: string | undefined
watch(
  () => [props.place, props.chosen],
  ([place, chosen]) => {
    const page = place === undefined ? undefined : (frame.value?.children[Math.floor(place)] as HTMLElement | undefined)
    if (!page || shown === `${place} ${chosen}`) return
    shown = `${place} ${chosen}`
    frame.value!.scrollTo({ top: page.offsetTop + (place! % 1) * page.offsetHeight - CLEARANCE })
  },
  { flush: 'post' },
)
</script>

<template>
  <div ref="frame" class="pages" role="region" aria-label="Preview" tabindex="0">
    <img
      v-for="(key, i) in pages"
      :key="i"
      :src="`/api/reports/pages/${key}`"
      :alt="`Page ${i + 1}`"
      :style="{ aspectRatio: SHAPES[paper] }"
      loading="lazy"
    />
  </div>
</template>

<style scoped>
.pages {
  position: relative;
  overflow-y: auto;
  padding: 2px 12px;
}
img {
  display: block;
  width: min(100%, 900px);
  margin: 0 auto 14px;
  background: #fff;
  box-shadow: 0 1px 4px #0004;
}
</style>
