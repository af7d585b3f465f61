<script setup lang="ts">
import { Plus } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { computed } from 'vue'
import { useStudyDraft } from '../launch/study-draft.ts'
import { offersOf } from './parameter-tree.ts'
import { baseOf } from './units.ts'
import VariationRow from './VariationRow.vue'

const draft = useStudyDraft()
const model = computed(() => baseOf(draft.subject!))
const offers = computed(() => offersOf(model.value))
</script>

<template>
  <VariationRow
    v-for="(row, i) in draft.vary"
    :key="i"
    v-model:path="row.path"
    v-model:values="row.values"
    :number="i + 1"
    :offers
    :model
    @remove="draft.vary.splice(i, 1)"
  />
  <p class="muted">
    A list such as <code>5, 8, 12</code>, a range in steps such as <code>10..30:5</code>, or one in factors such as
    <code>1e-9..1e-5:x10</code>. A number is in the unit beside the field, unless you type another after it.
  </p>
  <NButton size="small" class="add" @click="draft.vary.push({ path: '', values: '' })">
    <template #icon><NIcon :component="Plus" aria-hidden="true" /></template>
    Add a parameter
  </NButton>
</template>

<style scoped>
p {
  font-size: 12px;
}
code {
  white-space: nowrap;
}
.add {
  align-self: start;
}
</style>
