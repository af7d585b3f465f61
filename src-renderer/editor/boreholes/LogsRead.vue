<script setup lang="ts">
import { formatValue } from '../../../src-main/shared/text/numbers.ts'
import type { Log } from '../../../src-solver/model/boreholes/schema.ts'

defineProps<{ logs: Log[]; solid: boolean }>()

const metres = (value: number): string => formatValue(value, 6)
</script>

<template>
  <table class="grid" aria-label="The boreholes as read">
    <thead>
      <tr>
        <th>Borehole</th>
        <th>{{ solid ? 'x, z' : 'x' }}</th>
        <th>Ground</th>
        <th>Water</th>
        <th>Soils, each to a depth in m</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, x, z, level, waterDepth, layers } in logs" :key="name">
        <td>{{ name }}</td>
        <td>{{ metres(x) }}{{ solid ? `, ${metres(z)}` : '' }} m</td>
        <td>{{ metres(level) }} m</td>
        <td>
          {{
            waterDepth === undefined ? 'none' : `${metres(Math.abs(waterDepth))} m ${waterDepth < 0 ? 'up' : 'down'}`
          }}
        </td>
        <td class="wrapped">{{ layers.map(({ soil, to }) => `${soil} to ${metres(to)}`).join('; ') }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.grid :is(th, td) {
  padding: 2px 12px 2px 0;
  font-size: 12px;
  vertical-align: top;
}
</style>
