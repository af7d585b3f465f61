<script setup lang="ts">
import { computed } from 'vue'
import QuantityInput from '../../forms/QuantityInput.vue'
import { useEditor } from '../document/store.ts'
import { describeCondition, isOf, kindOf, switchCondition, type ConditionRow } from './conditions.ts'

const props = defineProps<{ row: ConditionRow; stage: number; label: string }>()

const editor = useEditor()
const own = computed(() =>
  [...(editor.draft.stages[props.stage].conditions ?? []).entries()].filter(([, one]) => isOf(props.row, one)),
)
const isBarred = computed(
  () => ['absorbing', 'compliant'].includes(props.row.type) && editor.draft.stages[props.stage].type !== 'dynamic',
)
</script>

<template>
  <input
    type="checkbox"
    :aria-label="label"
    :checked="own.length > 0"
    :disabled="isBarred && own.length === 0"
    :title="isBarred ? 'Only a dynamic stage has waves' : undefined"
    @change="editor.edit((draft) => switchCondition(draft, row, stage))"
  />
  <template v-for="[i, condition] in own" :key="i">
    <QuantityInput
      v-if="condition.type === 'pressure' || condition.type === 'water'"
      bare
      :kind="kindOf(condition.type)"
      :label="`Value of ${label}`"
      :model-value="condition.type === 'water' ? condition.level : condition.value"
      @update:model-value="
        editor.set(['stages', stage, 'conditions', i, condition.type === 'water' ? 'level' : 'value'], $event, true)
      "
      @focusout="editor.seal"
    />
    <span class="muted">{{ describeCondition(condition) }}</span>
  </template>
</template>

<style scoped>
span {
  line-height: 1.2;
  white-space: normal;
}
span:empty {
  display: none;
}
.field :deep(.control) {
  width: 68px;
  height: 20px;
  padding: 0 4px;
  font-size: 12px;
}
</style>
