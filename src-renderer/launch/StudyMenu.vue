<script setup lang="ts">
import { NButton } from 'naive-ui'
import MenuButton from '../ui/MenuButton.vue'
import type { Subject } from './study-draft.ts'
import { useStudyItems } from './useStudyItems.ts'

const props = defineProps<{ subject: () => Subject | Promise<Subject> }>()

const { items, busy } = useStudyItems(() => props.subject())
</script>

<template>
  <MenuButton v-slot="{ button }" :items>
    <NButton v-bind="button" size="small" :loading="busy">Study</NButton>
  </MenuButton>
</template>
