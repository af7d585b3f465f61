<script setup lang="ts">
import { computed } from 'vue'
import { cssGradient, type ColourScale, type Range } from '../../src-main/shared/fields/colours.ts'
import { scaleTicks, withoutNoise } from '../../src-main/shared/fields/legend.ts'
import { formatIn, type DisplayUnit } from '../../src-main/shared/text/units.ts'

/** `extremes` are the least and greatest value in the picture, which the scale may cut off. */
const props = defineProps<{
  name: string
  title: string
  unit: DisplayUnit
  scale: ColourScale
  extremes: Range
  upright: boolean
}>()

/** The room for labels along a level bar, in letters. */
const LETTERS = 44

const ticks = computed(() => {
  const longest = Math.max(...scaleTicks(props.scale, props.unit).map(({ label }) => label.length))
  return scaleTicks(props.scale, props.unit, props.upright ? 16 : LETTERS / (longest + 1))
})
const ends = computed(() => withoutNoise(props.extremes).map((value) => formatIn(value, props.unit)))
</script>

<template>
  <figure class="legend" :class="upright ? 'upright' : 'level'" :aria-label="name">
    <figcaption>
      {{ title }} <span v-if="unit.symbol" class="unit muted">({{ unit.symbol }})</span>
    </figcaption>
    <div class="bar" :style="{ backgroundImage: cssGradient(scale, upright ? 'top' : 'right') }">
      <span v-for="{ fraction, label } in ticks" :key="fraction" :style="{ '--at': `${100 * fraction}%` }">
        {{ label }}
      </span>
    </div>
    <div class="ends muted">
      <div>Max {{ ends[1] }}</div>
      <div>Min {{ ends[0] }}</div>
    </div>
    <div class="key muted"><slot /></div>
  </figure>
</template>

<style scoped>
.legend {
  display: flex;
  justify-content: center;
  margin: 0;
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
  box-shadow: 0 0 0 1px var(--line);
}
.bar span {
  position: absolute;
  display: flex;
  align-items: center;
  white-space: nowrap;
}
.bar span::before {
  content: '';
  background: var(--muted);
}

.key {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 16px;
}

.upright {
  flex-direction: column;
  gap: 16px;
  width: 128px;
  padding: 8px 6px 8px 0;
}
.upright .bar {
  flex: 0 1 320px;
  width: 16px;
}
.upright .bar span {
  bottom: var(--at);
  left: 100%;
  transform: translateY(50%);
}
.upright .bar span::before {
  width: 4px;
  height: 1px;
  margin-right: 4px;
}

.level {
  display: grid;
  grid-template-columns: minmax(min-content, 260px) minmax(120px, 440px) 130px;
  gap: 2px 28px;
  padding: 4px 12px 2px;
}
/* The line is kept free, so that a note that comes and goes does not move the picture. */
.level .key {
  grid-column: 1 / -1;
  justify-content: center;
}
.level:first-child .key {
  min-height: 17px;
}
.level figcaption {
  text-align: right;
}
.level .bar {
  height: 14px;
  margin-top: 1px;
}
.level .bar span {
  top: 100%;
  left: var(--at);
  flex-direction: column;
  transform: translateX(-50%);
}
.level .bar span::before {
  width: 1px;
  height: 4px;
}
.level .ends {
  white-space: nowrap;
}
</style>
