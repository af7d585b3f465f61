<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ label: string; error?: string; placeholder?: string }>()
defineEmits<{ settle: [] }>()
const text = defineModel<string>({ required: true })
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <div class="control" :class="{ faulty: error }">
      <input
        :id
        v-model="text"
        :placeholder
        :aria-invalid="error ? true : undefined"
        :aria-describedby="`${id}-fault`"
        autocomplete="off"
        spellcheck="false"
        @change="$emit('settle')"
      />
    </div>
    <p v-if="error" :id="`${id}-fault`" class="fault">{{ error }}</p>
  </div>
</template>
