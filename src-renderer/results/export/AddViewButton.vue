<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useAddition } from '../../report/useAddition.ts'
import { useView } from '../view/useView.ts'
import type { FigureOptions } from './figure.ts'
import { sectionOf } from './to-report.ts'

const props = defineProps<{ options: FigureOptions }>()

const view = useView()
const { attempt, busy } = useAddition()
const ids = view.runs.value.map(({ detail }) => detail.id)
</script>

<template>
  <NButton size="small" :loading="busy" @click="attempt(ids, () => sectionOf(view, props.options))"
    >Add to the report</NButton
  >
</template>
