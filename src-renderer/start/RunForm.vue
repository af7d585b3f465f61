<script setup lang="ts">
import { PlayerPlay } from '@vicons/tabler'
import { NButton, NIcon, NInput } from 'naive-ui'
import { computed, ref, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { plannedSteps } from '../../src-main/shared/summaries/steps.ts'
import type { Problem } from '../../src-solver/values/problems.ts'
import { problemsOf } from '../api/client.ts'
import ChoiceField from '../ui/ChoiceField.vue'
import { formatCount } from '../../src-main/shared/text/numbers.ts'
import { useRuns } from '../queue/store.ts'
import ProblemList from '../ui/ProblemList.vue'
import { SETTINGS, useModel } from './store.ts'
import type { Verdict } from '../launch/useCheck.ts'

const props = defineProps<{ verdict?: Verdict; pending: boolean }>()

const CUSTOM = 'custom'

const store = useModel()
const runs = useRuns()
const router = useRouter()
const starting = ref(false)
const refusal = shallowRef<Problem[]>()
const problems = computed(() => refusal.value ?? props.verdict?.problems ?? [])
const size = computed(() => props.verdict?.checked?.size)
const variants = computed(() => store.source?.example.variants ?? [])
const presets = computed(() => [
  { value: '', label: 'Full benchmark' },
  ...variants.value.map(({ id, title }) => ({ value: id, label: title })),
  ...(store.edited ? [{ value: CUSTOM, label: 'Custom' }] : []),
])

watch(
  () => store.request,
  () => (refusal.value = undefined),
)

async function run(): Promise<void> {
  if (!store.request || starting.value) return
  starting.value = true
  try {
    await router.push(`/results/${await runs.start(store.request)}`)
  } catch (error) {
    refusal.value = problemsOf(error)
  } finally {
    starting.value = false
  }
}
</script>

<template>
  <form @submit.prevent="run">
    <ProblemList v-if="problems.length > 0" title="The model cannot be run" :problems class="problems" />
    <ChoiceField
      v-if="variants.length > 0"
      label="Preset"
      :options="presets"
      :model-value="store.edited ? CUSTOM : (store.variant?.id ?? '')"
      @update:model-value="store.chooseVariant(variants.find(({ id }) => id === $event))"
    />
    <div v-for="{ path, label } in SETTINGS" :key="path" class="field setting">
      <label :for="path">{{ label }}</label>
      <NInput
        v-model:value="store.settings[path]"
        size="small"
        placeholder=""
        :input-props="{ id: path, autocomplete: 'off' }"
        :status="problems.some((problem) => problem.path === path) ? 'error' : undefined"
      />
    </div>
    <p class="size" :class="{ muted: pending }" aria-live="polite">
      <template v-if="size">
        {{ formatCount(size.points) }} points · {{ plannedSteps(verdict!.checked!.model, size) }}<br />
        <span class="muted">{{ formatCount(size.unknowns) }} unknowns</span>
      </template>
      <template v-else-if="pending">Checking the model</template>
    </p>
    <NButton type="primary" size="large" attr-type="submit" :loading="starting" class="run">
      <template #icon><NIcon :component="PlayerPlay" aria-hidden="true" /></template>
      Run
    </NButton>
  </form>
</template>

<style scoped>
form {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  gap: 10px;
}
.problems {
  width: 100%;
}
.setting {
  width: 92px;
}
.size {
  font-size: 13px;
  margin-left: auto;
  text-align: right;
  white-space: nowrap;
}
.run {
  min-width: 104px;
}
</style>
