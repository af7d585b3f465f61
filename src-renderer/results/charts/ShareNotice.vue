<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { computed } from 'vue'
import { MOST_SHARE, stabilizationShare } from '../../../src-main/shared/histories/histories.ts'
import { formatPercent } from '../../../src-main/shared/text/numbers.ts'
import { letterOf } from '../view/captions.ts'
import { useView } from '../view/useView.ts'

const { runs } = useView()
const shares = computed(() =>
  runs.value.flatMap((run, i) => {
    const share = stabilizationShare(run)
    return share > MOST_SHARE
      ? `${formatPercent(100 * share)} of the energy${runs.value.length > 1 ? ` in ${letterOf(i)}` : ''}`
      : []
  }),
)
</script>

<template>
  <NAlert v-if="shares.length > 0" type="warning" :bordered="false" :show-icon="false" closable>
    <p>
      The stabilization holds up to {{ shares.join(' and ') }}, so G is distorting the answer. Refine the lattice or
      lower G.
    </p>
  </NAlert>
</template>

<style scoped>
.n-alert {
  flex: none;
  margin: 0 12px 8px;
  --n-font-size: 12px !important;
  --n-padding: 6px 10px !important;
  --n-close-margin: 8px 8px 0 0 !important;
}
p {
  padding-right: 26px;
}
</style>
