<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import type { RunDetail } from '../../src-main/shared/api/types.ts'
import { whyNotLonger } from '../../src-solver/model/continuation.ts'
import type { ModelFile } from '../../src-solver/model/schema.ts'
import { api, problemsOf } from '../api/client.ts'
import DialogFrame from '../ui/DialogFrame.vue'
import { formatParameter } from '../../src-main/shared/studies/parameters.ts'
import { plainDigits, show, toSI, type Written } from '../forms/quantity.ts'
import QuantityInput from '../forms/QuantityInput.vue'
import { stageName } from '../launch/stages.ts'

const props = defineProps<{ run: RunDetail; written: ModelFile }>()
const emit = defineEmits<{ close: [] }>()

const { id, model } = props.run
const last = model.stages.length - 1
const obstacle = whyNotLonger(model.stages[last])
const before = show(props.written.stages[last].duration, 'time')
const duration = ref<Written>(`${plainDigits(2 * toSI(before.digits, 'ratio')!)} ${before.unit}`)
const problem = ref<string>()
const busy = ref(false)

async function extend(): Promise<void> {
  if (busy.value) return
  busy.value = true
  try {
    const overrides = { [`stages.${last}.duration`]: duration.value ?? '' }
    await api.runs[':id'].extend.$post({ param: { id }, json: { overrides } })
    emit('close')
  } catch (error) {
    const [{ path, message }] = problemsOf(error)
    problem.value = path ? `${path.endsWith('duration') ? 'Duration' : path}: ${message}` : message
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <DialogFrame title="Extend this run" :problem @close="$emit('close')">
    <p v-if="obstacle">
      “{{ stageName(model, last) }}” cannot be lengthened, since {{ obstacle }}. Choose “New run from a stage” and add a
      stage instead.
    </p>
    <template v-else>
      <p>
        “{{ stageName(model, last) }}” lasted {{ formatParameter(model.stages[last].duration, 'time', before.unit) }}.
        <template v-if="run.outdated">
          Another release of PeriPoro computed this run, by a method that differs. So the longer run is computed from
          its start, and the present results are kept as a run of their own.
        </template>
        <template v-else>The run goes on from there, as if it had never stopped.</template>
      </p>
      <QuantityInput v-model="duration" kind="time" label="New duration of the stage" @keydown.enter="extend" />
    </template>
    <template #actions>
      <NButton v-if="!obstacle" type="primary" :disabled="busy" @click="extend">Extend</NButton>
    </template>
  </DialogFrame>
</template>
