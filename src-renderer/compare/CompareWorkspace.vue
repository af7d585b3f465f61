<script setup lang="ts">
import { NAlert } from 'naive-ui'
import { defineAsyncComponent } from 'vue'
import RunList from '../runs/RunList.vue'
import SavedList from './SavedList.vue'
import { useComparison } from './useComparison.ts'

// The libraries that draw are large, and the other screens start sooner without them.
const RunsComparison = defineAsyncComponent(() => import('./RunsComparison.vue'))

const { opened, problem, change, adopt } = useComparison()
</script>

<template>
  <RunsComparison v-if="opened && !problem" :key="String(opened.ids)" v-bind="opened" @change="change" @saved="adopt" />
  <RunList v-else title="Compare">
    <NAlert v-if="problem" type="warning" class="problem">{{ problem }}</NAlert>
    <SavedList />
  </RunList>
</template>

<style scoped>
.problem {
  margin-top: 10px;
}
</style>
