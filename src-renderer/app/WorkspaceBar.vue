<script setup lang="ts">
import { ChartLine, LayoutColumns, ListDetails, Stack2, Table } from '@vicons/tabler'
import { onKeyStroke } from '@vueuse/core'
import { NIcon } from 'naive-ui'
import { ref, watchEffect } from 'vue'
import { RouterLink, useRoute, useRouter } from 'vue-router'
import { useRuns } from '../queue/store.ts'
import AppMenu from './AppMenu.vue'
import logo from './logo.svg'

const WORKSPACES = [
  { path: '/model', label: 'Model', icon: Stack2 },
  { path: '/runs', label: 'Runs', icon: ListDetails },
  { path: '/results', label: 'Results', icon: ChartLine },
  { path: '/compare', label: 'Compare', icon: LayoutColumns },
  { path: '/studies', label: 'Studies', icon: Table },
]

const route = useRoute()
const router = useRouter()
const runs = useRuns()
/** Model leads back to the editor or to the start screen, whichever was open last. */
const modelPath = ref('/model')
watchEffect(() => route.path.startsWith('/model') && (modelPath.value = route.path))
const placeOf = (path: string): string => (path === '/model' ? modelPath.value : path)

WORKSPACES.forEach(({ path }, i) =>
  onKeyStroke(
    (event) => event.altKey && !event.ctrlKey && event.code === `Digit${i + 1}`,
    (event) => {
      event.preventDefault()
      void router.push(placeOf(path))
    },
  ),
)
</script>

<template>
  <header>
    <img :src="logo" alt="" width="24" height="24" />
    <strong>PeriPoro</strong>
    <AppMenu class="menu" />
    <nav aria-label="Workspaces">
      <RouterLink
        v-for="({ path, label, icon }, i) in WORKSPACES"
        :key="path"
        :to="placeOf(path)"
        :title="`Alt+${i + 1}`"
        :aria-current="route.path.startsWith(path) ? 'page' : undefined"
      >
        <NIcon :component="icon" size="18" aria-hidden="true" />
        {{ label }}
      </RouterLink>
    </nav>
    <RouterLink v-if="runs.activeCount > 0" to="/runs" class="active muted">
      {{ runs.activeCount }} in progress
    </RouterLink>
  </header>
</template>

<style scoped>
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
  height: 44px;
  padding: 0 16px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
strong {
  font-size: 15px;
}
.menu {
  display: flex;
  padding: 0 8px;
  border-right: 1px solid var(--line);
}
nav {
  display: flex;
  align-self: stretch;
}
nav a {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 0 16px;
  color: var(--muted);
  font-weight: 500;
  outline-offset: -4px;
}
nav a:hover {
  color: var(--text);
}
nav a[aria-current] {
  color: var(--accent);
  box-shadow: inset 0 -2px var(--accent);
}
.active {
  margin-left: auto;
}
</style>
