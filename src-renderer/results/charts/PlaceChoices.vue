<script setup lang="ts">
import { computed } from 'vue'
import NumberField from '../../forms/NumberField.vue'
import ChoiceField from '../../ui/ChoiceField.vue'
import { useView } from '../view/useView.ts'
import { useChoices } from './useChoices.ts'

/** The choice of the probe that a tab reads, or else of its vertical. `vertical` is the one in use. */
const props = defineProps<{ tab: string; vertical?: number[]; ofVertical: boolean }>()

const AUTOMATIC = ''
const { runs, alike } = useView()
const { chosen, choose } = useChoices(props.tab)
const probes = [...new Set(runs.value.flatMap(({ detail }) => Object.keys(detail.model.probes)))]
const options = [{ value: AUTOMATIC, label: 'Automatic' }, ...probes.map((value) => ({ value, label: value }))]
const plan = computed(() => (alike ? (chosen.value.vertical ?? props.vertical ?? []) : []))
</script>

<template>
  <template v-if="ofVertical">
    <div v-for="(value, i) in plan" :key="i" class="field">
      <label aria-hidden="true">{{ 'xz'[i] }} (m)</label>
      <NumberField
        :label="`Vertical at ${'xz'[i]} (m)`"
        :model-value="value"
        @update:model-value="choose({ vertical: plan.with(i, $event) })"
      />
    </div>
  </template>
  <ChoiceField
    v-else-if="probes.length > 1"
    label="Probe"
    :options
    :model-value="chosen.probe ?? AUTOMATIC"
    @update:model-value="choose({ probe: $event || undefined, vertical: undefined })"
  />
</template>
