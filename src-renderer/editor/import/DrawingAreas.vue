<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import type { DrawingReading } from '../../../src-main/shared/api/geometry.ts'
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import { materialColour } from '../../../src-main/shared/sketch/colours.ts'
import ChoiceField from '../../ui/ChoiceField.vue'
import AreaPicture from './AreaPicture.vue'
import { layerName, type AreaChoice } from './geometry.ts'
import type { AreaSoils } from './useAreaSoils.ts'

const props = defineProps<{
  drawing: DrawingReading
  soils: AreaSoils
  materials: Record<string, { colour?: string }>
  hasUnit: boolean
}>()

const pointed = ref<number>()
const list = useTemplateRef('list')

function colourOf(name: string): string {
  const materials = Object.fromEntries(props.soils.names.value.map((one) => [one, props.materials[one] ?? {}]))
  return materialColour({ materials }, name)
}

/** Each area may bring a new material, named after its layer or its number. */
function optionsOf(area: AreaChoice): { value: string; label: string }[] {
  const names = props.soils.names.value
  const isFree = (name?: string): boolean => !!name && !names.some((one) => one.toLowerCase() === name.toLowerCase())
  const fresh = [layerName(area), `soil ${area.number}`].filter(isFree) as string[]
  return [
    ...[...names, ...fresh].map((value) => ({
      value,
      label: Object.hasOwn(props.materials, value) ? value : `${value} (a new material)`,
    })),
    { value: '', label: 'None: leave it empty' },
  ]
}

function labelOf(area: AreaChoice): string {
  const size = `${formatValue(area.size, 4)}${props.hasUnit ? ' m²' : ''}`
  return [`Area ${area.number}`, size, layerName(area)].filter(Boolean).join(' · ')
}
</script>

<template>
  <div class="form">
    <AreaPicture
      v-if="drawing.areas.length > 0 || drawing.loose.length > 0"
      v-model:pointed="pointed"
      :drawing
      :areas="soils.choices.value"
      :colour-of="colourOf"
      @pick="list?.querySelectorAll('select')[$event - 1].focus()"
    />
    <p v-if="drawing.areas.length === 0">These lines enclose no area. Close the outline, or allow a wider gap.</p>
    <ul v-else ref="list" aria-label="Areas" class="areas">
      <li
        v-for="area in soils.choices.value"
        :key="area.number"
        :class="{ pointed: pointed === area.number }"
        @pointerenter="pointed = area.number"
        @pointerleave="pointed = undefined"
        @focusin="pointed = area.number"
      >
        <ChoiceField
          :label="labelOf(area)"
          :options="optionsOf(area)"
          :model-value="area.material"
          @update:model-value="soils.give(area, $event)"
        />
      </li>
    </ul>
    <ul v-if="drawing.remarks.length > 0" aria-label="Remarks" class="remarks muted">
      <li v-for="remark in drawing.remarks" :key="remark">{{ remark }}</li>
    </ul>
  </div>
</template>

<style scoped src="./form.css"></style>
<style scoped>
.areas {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  max-height: 24vh;
  margin: 0 -4px;
  padding: 0;
  overflow: auto;
  list-style: none;
}
.areas li {
  padding: 4px;
  border-radius: 6px;
}
.pointed {
  background: color-mix(in srgb, var(--accent) 15%, transparent);
}
.remarks {
  margin: 0;
  padding-left: 16px;
  font-size: 12px;
}
</style>
