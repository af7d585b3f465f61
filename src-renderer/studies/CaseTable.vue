<script setup lang="ts">
import { computed } from 'vue'
import { formatParameter } from '../../src-main/shared/studies/parameters.ts'
import type { Parameter, PlannedCase } from '../../src-main/shared/api/studies.ts'

/** A row a case, with its parameters. The slots add cells: `lead` before them, and the default one after. */
const props = defineProps<{ parameters: Parameter[]; cases: Pick<PlannedCase, 'number' | 'name' | 'values'>[] }>()
const named = computed(() => props.cases.some(({ name }) => name))
</script>

<template>
  <table class="grid" aria-label="Cases">
    <thead>
      <tr>
        <th>Case</th>
        <th v-if="named">Name</th>
        <th v-for="{ path, title } in parameters" :key="path" :title="path">{{ title }}</th>
        <slot name="headings" />
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ number, name, values }, index) in cases" :key="number">
        <td>
          <slot name="lead" :index>{{ number }}</slot>
        </td>
        <td v-if="named" class="wrapped">{{ name }}</td>
        <td v-for="({ path, kind, unit }, i) in parameters" :key="path">
          {{ formatParameter(values[i], kind, unit) }}
        </td>
        <slot :index />
      </tr>
    </tbody>
  </table>
</template>
