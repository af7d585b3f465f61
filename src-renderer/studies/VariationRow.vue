<script setup lang="ts">
import { X } from '@vicons/tabler'
import { computed, useId, useTemplateRef } from 'vue'
import { fixedUnit } from '../../src-main/shared/studies/parameters.ts'
import { describeField } from '../../src-solver/model/describe.ts'
import { modelSchema } from '../../src-solver/model/schema.ts'
import { isTable } from '../forms/cells.ts'
import { describeUnits } from '../forms/quantity.ts'
import IconButton from '../ui/IconButton.vue'
import type { Offer } from './parameter-tree.ts'
import ParameterPicker from './ParameterPicker.vue'

/** `number` counts the rows from 1. */
const props = defineProps<{ number: number; offers: Offer[]; model: unknown }>()
defineEmits<{ remove: [] }>()
const path = defineModel<string>('path', { required: true })
const values = defineModel<string>('values', { required: true })

/** Cells under a path of the model are a table of cases, which the form takes as a whole. */
const HEADED = /^[^\n]*\b[a-z]+\.\w/i

const id = useId()
const input = useTemplateRef('input')
const offer = computed(() => props.offers.find((other) => other.path === path.value))
const unit = computed(() => offer.value?.unit && fixedUnit(offer.value.kind, offer.value.unit)?.symbol)
const hint = computed(() => {
  const field = describeField(modelSchema, props.model, path.value.split('.'))
  const choices = field?.type === 'choice' ? field.values : field?.type === 'switch' ? ['true', 'false'] : undefined
  const more = choices ? `It can be ${choices.join(', ')}.` : offer.value?.note
  return `The model has ${offer.value?.shown}. ${more ?? ''}`
})

/** Cells from a spreadsheet become a list. Semicolons keep their decimal commas apart. */
function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? ''
  if (!isTable(text) || HEADED.test(text)) return
  event.preventDefault()
  const cells = text.trim().split(/\s*[\t\r\n]\s*/)
  values.value = cells.join(text.includes(',') ? '; ' : ', ')
}
</script>

<template>
  <div class="row">
    <ParameterPicker v-model="path" :label="`Parameter ${number}`" :offers @chosen="input?.focus()" />
    <div class="field">
      <label :for="id">Values {{ number }}</label>
      <div class="control" :title="offer?.kind && describeUnits(offer.kind)">
        <input
          :id
          ref="input"
          v-model="values"
          :aria-describedby="`${id}-unit`"
          autocomplete="off"
          spellcheck="false"
          @paste="paste"
        />
        <span v-if="unit" :id="`${id}-unit`" class="unit">{{ unit }}</span>
      </div>
    </div>
    <IconButton :label="`Remove parameter ${number}`" :icon="X" @click="$emit('remove')" />
    <p v-if="offer" class="muted">
      <span>{{ hint }}</span>
      <code>{{ path }}</code>
    </p>
  </div>
</template>

<style scoped>
.row {
  display: grid;
  grid-template-columns: minmax(0, 4fr) minmax(0, 3fr) auto;
  align-items: end;
  gap: 2px 8px;
}
p {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 12px;
  grid-column: 1 / -1;
  font-size: 12px;
  overflow-wrap: anywhere;
}
</style>
