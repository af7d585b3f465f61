<script setup lang="ts">
import { computed } from 'vue'
import { AXES } from '../../../src-solver/model/schema.ts'
import type { Written } from '../../forms/quantity.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import type { Path } from '../../../src-solver/model/describe.ts'
import { useChecks } from '../checks/useChecks.ts'
import { useEditor } from '../document/store.ts'
import { useField } from './useField.ts'

/** A list of quantities in one row. `parts` names them; by default they are the model's axes. `blank` fills a list that is left out, and `usual` is what holds while it is. */
const props = defineProps<{ path: Path; label: string; parts?: string[]; blank?: number; usual?: number[] }>()

const editor = useEditor()
const { faultAt } = useChecks()
const { spec, value, fault, set } = useField<Written[]>(() => props.path)
const parts = computed(() => props.parts ?? AXES.slice(0, editor.dimension))
const values = computed(
  () => value.value ?? (spec.value?.fallback as Written[] | undefined) ?? parts.value.map(() => props.blank),
)
const faults = computed(() => parts.value.map((_, i) => faultAt([...props.path, i])))

function setPart(index: number, written: Written): void {
  const next = parts.value.map((_, i) => (i === index ? written : (values.value[i] ?? props.usual?.[i])) ?? '')
  set(next, true)
}
</script>

<template>
  <div v-if="spec?.type === 'quantities'" class="field wide" :data-path="path.join('.')">
    <span class="caption">{{ label }}</span>
    <div class="parts">
      <QuantityInput
        v-for="(part, i) in parts"
        :key="part"
        bare
        :prefix="part"
        :kind="spec.kind"
        :label="`${label} ${part}`"
        :fallback="value ? undefined : usual?.[i]"
        :error="faults[i]"
        :model-value="values[i]"
        :data-path="[...path, i].join('.')"
        @update:model-value="setPart(i, $event)"
      />
    </div>
    <p v-if="fault ?? faults.find(Boolean)" class="fault">{{ fault ?? faults.find(Boolean) }}</p>
  </div>
</template>

<style scoped>
.parts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 6px;
}
</style>
