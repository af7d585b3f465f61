<script setup lang="ts">
import { useStudyDraft } from '../launch/study-draft.ts'
import NewStudy from './NewStudy.vue'
import StudyList from './StudyList.vue'
import StudyScreen from './StudyScreen.vue'

/** `id` is a study's, or "new" for the form. */
defineProps<{ id?: string }>()

const draft = useStudyDraft()
</script>

<template>
  <NewStudy v-if="id === 'new' && draft.subject" />
  <StudyScreen v-else-if="id && id !== 'new'" :id :key="id" />
  <StudyList v-else />
</template>
