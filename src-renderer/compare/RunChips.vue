<script setup lang="ts">
import { Plus, X } from '@vicons/tabler'
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu.ts'
import MenuButton from '../ui/MenuButton.vue'
import { letterOf } from '../results/view/captions.ts'
import RunDot from '../results/view/RunDot.vue'
import { formatDate } from '../queue/status.ts'
import { useRuns } from '../queue/store.ts'
import { FEWEST_RUNS, MOST_RUNS } from '../runs/compare-route.ts'

const props = defineProps<{ ids: string[]; labels: string[] }>()
const emit = defineEmits<{ change: [ids: string[]] }>()

/** The newest runs only; the list of runs has them all. */
const MOST_OFFERED = 15

const runs = useRuns()
const others = computed((): MenuItem[] =>
  (runs.list ?? [])
    .filter(({ id, frameCount }) => frameCount > 0 && !props.ids.includes(id))
    .slice(0, MOST_OFFERED)
    .map(({ id, name, createdAt }) => ({
      label: name,
      aside: formatDate(createdAt),
      run: () => emit('change', [...props.ids, id]),
    })),
)
</script>

<template>
  <ul aria-label="Compared runs">
    <li v-for="(id, i) in ids" :key="id" class="panel">
      <RunDot :run="i" />
      <RouterLink :to="`/results/${id}`" class="truncated" :title="`Open the results of ${runs.find(id)?.name}`">
        {{ letterOf(i) }} {{ labels[i] }}
      </RouterLink>
      <IconButton
        v-if="ids.length > FEWEST_RUNS"
        :label="`Take out ${letterOf(i)}`"
        :icon="X"
        size="tiny"
        @click="$emit('change', ids.toSpliced(i, 1))"
      />
    </li>
    <li v-if="ids.length < MOST_RUNS && others.length > 0" class="add">
      <MenuButton v-slot="{ button }" :items="others"
        ><IconButton v-bind="button" label="Add a run" :icon="Plus"
      /></MenuButton>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: flex;
  flex: 1 1 auto;
  gap: 6px;
  min-width: 0;
  margin: 0;
  padding: 0;
}
li {
  display: flex;
  align-items: center;
  gap: 6px;
  min-width: 0;
  height: 28px;
  padding: 0 8px;
  font-size: 13px;
}
li:has(button) {
  padding-right: 2px;
}
.add {
  flex: none;
  padding: 0;
}
a:hover {
  color: var(--accent);
}
</style>
