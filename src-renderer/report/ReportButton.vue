<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useRouter } from 'vue-router'
import type { SubjectId } from '../../src-main/shared/report/layout.ts'
import { reportRoute } from './route.ts'

defineProps<{ subject: SubjectId }>()
const router = useRouter()
</script>

<template>
  <NButton size="small" @click="router.push(reportRoute(subject))">Report</NButton>
</template>
