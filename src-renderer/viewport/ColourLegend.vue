<script setup lang="ts">
import { computed } from 'vue'
import { formatIn, type DisplayUnit } from '../format/units.ts'
import { cssGradient, type ColourScale, type Range } from './colours.ts'
import { legendTicks } from './legend.ts'

/** `extremes` are the least and greatest value in the picture, which the scale may cut off. */
const props = defineProps<{ title: string; unit: DisplayUnit; scale: ColourScale; extremes: Range }>()

const ticks = computed(() => legendTicks(props.scale.range, props.unit))
</script>

<template>
  <figure class="legend" aria-label="Legend">
    <figcaption>
      {{ title }} <span v-if="unit.symbol" class="unit muted">({{ unit.symbol }})</span>
    </figcaption>
    <div class="bar" :style="{ backgroundImage: cssGradient(scale) }">
      <span v-for="{ fraction, label } in ticks" :key="fraction" :style="{ bottom: `${100 * fraction}%` }">
        {{ label }}
      </span>
    </div>
    <div class="muted">
      <div>Max {{ formatIn(extremes[1], unit) }}</div>
      <div>Min {{ formatIn(extremes[0], unit) }}</div>
      <slot />
    </div>
  </figure>
</template>

<style scoped>
.legend {
  display: flex;
  flex-direction: column;
  justify-content: center;
  gap: 16px;
  width: 124px;
  margin: 0;
  padding: 8px 6px 8px 0;
  font-size: 12px;
  line-height: 1.4;
}
figcaption {
  font-weight: 600;
}
.unit {
  font-weight: 400;
  white-space: nowrap;
}
.bar {
  position: relative;
  flex: 0 1 280px;
  width: 16px;
  box-shadow: 0 0 0 1px var(--line);
}
.bar span {
  position: absolute;
  left: 100%;
  display: flex;
  align-items: center;
  gap: 4px;
  white-space: nowrap;
  transform: translateY(50%);
}
.bar span::before {
  content: '';
  width: 4px;
  border-top: 1px solid var(--muted);
}
</style>
