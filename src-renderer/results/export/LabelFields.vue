<script setup lang="ts">
import { computed, useId } from 'vue'
import { letterOf } from '../view/captions.ts'
import type { Labels } from './labels.ts'

const props = defineProps<{ usual: Labels }>()
const labels = defineModel<Labels>({ required: true })

const id = useId()
const rows = computed(() => {
  const { legends, axes, panels } = props.usual
  const names: Labels = {
    legends: ['Legend', 'Legend of the difference'].slice(0, legends.length),
    axes: axes.length === 2 ? ['Axis across', 'Axis up'] : axes.map((axis) => `Axis ${axis}`),
    panels: panels.map((_, i) => (panels.length > 1 ? `Panel ${letterOf(i)}` : 'Caption')),
  }
  return (Object.keys(names) as (keyof Labels)[]).flatMap((kind) => names[kind].map((name, i) => ({ kind, name, i })))
})

function change(kind: keyof Labels, i: number, { target }: Event): void {
  const texts = props.usual[kind].map((_, other) => labels.value[kind][other] ?? '')
  labels.value = { ...labels.value, [kind]: texts.with(i, (target as HTMLInputElement).value.trim()) }
}
</script>

<template>
  <details>
    <summary>Labels</summary>
    <div class="rows">
      <div v-for="{ kind, name, i } in rows" :key="name" class="field">
        <label :for="`${id}-${kind}-${i}`">{{ name }}</label>
        <input
          :id="`${id}-${kind}-${i}`"
          class="control"
          maxlength="200"
          :value="labels[kind][i]"
          :placeholder="usual[kind][i]"
          @change="change(kind, i, $event)"
        />
      </div>
    </div>
  </details>
</template>

<style scoped>
summary {
  cursor: pointer;
}
.rows {
  display: flex;
  flex-direction: column;
  gap: 2px;
  max-height: 206px;
  padding: 2px;
  overflow-y: auto;
}
.control {
  flex: none;
}
</style>
