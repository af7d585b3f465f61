<script setup lang="ts">
import { computed } from 'vue'
import { useTheme } from '../../ui/theme.ts'
import { curveColour } from '../../charts/colours.ts'

/** The colour that the run in this place has in the charts. */
const props = defineProps<{ run: number }>()

const theme = useTheme()
const background = computed(() => curveColour(props.run, theme.value.palette))
</script>

<template>
  <i :style="{ background }" />
</template>

<style scoped>
i {
  display: inline-block;
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 50%;
}
</style>
