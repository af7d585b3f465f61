<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useEditor } from '../document/store.ts'
import FormSection from './FormSection.vue'

const props = defineProps<{ region: number }>()

const editor = useEditor()
const layer = computed(() => editor.draft.regions[props.region])
</script>

<template>
  <FormSection
    :title="layer.name"
    note="This layer takes its shape and its soil from the boreholes. What you draw lies over it."
  >
    <NButton size="small" @click="editor.select(['boreholes'])">Edit the boreholes</NButton>
    <NButton size="small" @click="editor.select(['materials', layer.material!])">Edit its soil</NButton>
  </FormSection>
</template>
