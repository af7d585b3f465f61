<script setup lang="ts">
import { computed } from 'vue'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'

/** The limit applies only once the run is `complete`. */
const props = defineProps<{ error: number | null; limit: number | null; complete: boolean }>()

const exceeded = computed(() => props.error !== null && props.limit !== null && props.error > props.limit)
</script>

<template>
  <span v-if="error !== null" class="accuracy" title="Relative L2 error against the reference">
    <template v-if="complete">
      Error <strong :class="{ exceeded }">{{ formatPercent(error) }}</strong>
      <span v-if="limit !== null" class="muted">
        · {{ exceeded ? 'over the limit of' : 'limit' }} {{ formatPercent(limit) }}</span
      >
    </template>
    <span v-else class="muted">Error so far {{ formatPercent(error) }}</span>
  </span>
</template>

<style scoped>
.accuracy {
  font-size: 12px;
  white-space: nowrap;
}
.exceeded {
  color: var(--load);
}
</style>
