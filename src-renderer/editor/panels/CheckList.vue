<script setup lang="ts" generic="Value extends string | number">
import CheckField from '../../forms/CheckField.vue'
import type { Path } from '../../../src-solver/model/describe.ts'
import { useField } from './useField.ts'

/** A list in the model as boxes to tick. An option is ticked by its `value`, or by its `alias`. */
const props = defineProps<{
  path: Path
  label: string
  options: { value: Value; alias?: Value; label: string }[]
}>()

type Option = (typeof props.options)[number]

const { value: list, fault, set } = useField<Value[]>(() => props.path)
const isTicked = ({ value, alias }: Option): boolean =>
  !!list.value?.some((entry) => entry === value || entry === alias)

function tick(changed: Option, ticked: boolean): void {
  const values = props.options
    .filter((option) => (option === changed ? ticked : isTicked(option)))
    .map(({ value }) => value)
  set(values.length > 0 ? values : undefined)
}
</script>

<template>
  <div class="field wide" role="group" :aria-label="label" :data-path="path.join('.')">
    <span class="caption">{{ label }}</span>
    <div class="checks">
      <CheckField
        v-for="(option, i) in options"
        :key="i"
        :label="option.label"
        :model-value="isTicked(option)"
        @update:model-value="tick(option, $event)"
      />
    </div>
    <p v-if="fault" class="fault">{{ fault }}</p>
  </div>
</template>
