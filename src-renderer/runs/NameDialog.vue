<script setup lang="ts">
import { NButton } from 'naive-ui'
import { reactive, ref, useId } from 'vue'
import { messageOf } from '../api/client.ts'
import DialogFrame from '../ui/DialogFrame.vue'

export interface Naming {
  name: string
  notes: string
}

/** If `save` fails, the dialog stays open with what was typed. */
const props = defineProps<{ title: string; initial: Naming; save: (naming: Naming) => Promise<void> }>()
const emit = defineEmits<{ close: [] }>()

const id = useId()
const draft = reactive({ name: props.initial.name, notes: props.initial.notes })
const problem = ref<string>()

async function submit(): Promise<void> {
  try {
    if (!draft.name.trim()) throw new Error('The name is empty; type one.')
    await props.save({ name: draft.name.trim(), notes: draft.notes })
    emit('close')
  } catch (error) {
    problem.value = messageOf(error)
  }
}
</script>

<template>
  <DialogFrame :title :problem @close="$emit('close')">
    <div class="field">
      <label :for="`${id}-name`">Name</label>
      <input :id="`${id}-name`" v-model="draft.name" class="control" @keydown.enter="submit" />
    </div>
    <div class="field">
      <label :for="`${id}-notes`">Notes</label>
      <textarea :id="`${id}-notes`" v-model="draft.notes" class="control" />
    </div>
    <slot />
    <template #actions><NButton type="primary" @click="submit">Save</NButton></template>
  </DialogFrame>
</template>

<style scoped>
textarea {
  height: 110px;
  padding-block: 4px;
  resize: vertical;
}
</style>
