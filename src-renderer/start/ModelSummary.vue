<script setup lang="ts">
import type { Model } from '../../src-solver/model/schema.ts'
import { summarize } from './summary.ts'

defineProps<{ model: Model }>()
</script>

<template>
  <div class="summary">
    <section v-for="({ title, rows }, s) in summarize(model)" :key="s">
      <h3>{{ title }}</h3>
      <dl>
        <template v-for="({ label, value, colour }, r) in rows" :key="r">
          <dt class="muted"><span v-if="colour" class="swatch" :style="{ background: colour }" />{{ label }}</dt>
          <dd>{{ value }}</dd>
        </template>
      </dl>
    </section>
  </div>
</template>

<style scoped>
.summary {
  columns: 280px;
  column-gap: 24px;
  font-size: 13px;
  line-height: 1.5;
  overflow-wrap: anywhere;
}
section {
  padding-bottom: 12px;
  break-inside: avoid;
}
dl {
  display: grid;
  grid-template-columns: fit-content(60%) 1fr;
  gap: 1px 14px;
  margin: 4px 0 0;
}
.swatch {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 2px;
}
dd {
  margin: 0;
}
</style>
