<script setup lang="ts">
import { computed } from 'vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import CheckField from '../../forms/CheckField.vue'
import type { Written } from '../../forms/quantity.ts'
import QuantityInput from '../../forms/QuantityInput.vue'
import { inWords, type Path } from '../../../src-solver/model/describe.ts'
import TextField from '../../forms/TextField.vue'
import { useField } from './useField.ts'
import VectorField from './VectorField.vue'

/** The control that the schema calls for at `path`. The other props replace what the schema says. */
const props = defineProps<{
  path: Path
  label?: string
  /** What holds while a quantity is empty, in words or in SI. */
  empty?: string | number
  /** The words for a choice's values. The value '' stands for leaving the key out. */
  options?: [value: string, label: string][]
  /** What a group holds when it is switched on. */
  start?: object
}>()

const GROUP_STARTS: Record<string, object> = {
  damping: { ratio: '5 %', frequencies: [1, 5] },
  softening: { strain: '10 %' },
}

const { spec, value, fault, set } = useField<Written>(() => props.path)
const key = computed(() => String(props.path.at(-1)))
const label = computed(() => props.label ?? spec.value?.title ?? inWords(key.value))
const choices = computed(() => {
  const pairs =
    props.options ?? (spec.value?.type === 'choice' ? spec.value.values.map((v) => [v, inWords(v)]) : undefined)
  return pairs?.map(([value, label]) => ({ value, label }))
})
const fallback = computed(() => props.empty ?? (spec.value?.fallback as number | undefined))

function setText(text: string): void {
  const isCount = spec.value?.type === 'integer' && /^\d+$/.test(text.trim())
  set(isCount ? Number(text) : text || undefined, true)
}
</script>

<template>
  <div v-if="spec" :data-path="path.join('.')" :class="{ wide: ['group', 'quantities', 'switch'].includes(spec.type) }">
    <ChoiceField
      v-if="choices"
      :label
      :options="choices"
      :model-value="String(value ?? spec.fallback ?? '')"
      @update:model-value="set($event || undefined)"
    />
    <QuantityInput
      v-else-if="spec.type === 'quantity'"
      :kind="spec.kind"
      :label
      :fallback
      :error="fault"
      :model-value="value"
      @update:model-value="set($event, true)"
    />
    <VectorField v-else-if="spec.type === 'quantities'" :path :label :parts="['low', 'high']" />
    <CheckField
      v-else-if="spec.type === 'switch'"
      :label
      :model-value="!!(value ?? spec.fallback)"
      @update:model-value="set"
    />
    <template v-else-if="spec.type === 'group'">
      <CheckField
        :label
        :model-value="!!value"
        @update:model-value="set($event ? (start ?? GROUP_STARTS[key] ?? {}) : undefined)"
      />
      <div v-if="value" class="fields nested">
        <ModelField v-for="inner in spec.keys" :key="inner" :path="[...path, inner]" />
      </div>
    </template>
    <TextField
      v-else
      :label
      :placeholder="fallback?.toString()"
      :model-value="String(value ?? '')"
      @update:model-value="setText"
    />
    <p v-if="fault && !spec.type.startsWith('quantit')" class="fault">{{ fault }}</p>
  </div>
</template>
