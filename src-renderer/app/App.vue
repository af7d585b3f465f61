<script setup lang="ts">
import { NAlert, NConfigProvider, NDialogProvider, NGlobalStyle, NMessageProvider } from 'naive-ui'
import { watchEffect } from 'vue'
import { RouterView } from 'vue-router'
import FileGuard from '../editor/files/FileGuard.vue'
import { useRuns } from '../queue/store.ts'
import { useTheme } from '../ui/theme.ts'
import WorkspaceBar from './WorkspaceBar.vue'

const theme = useTheme()
const runs = useRuns()

// On the root, so that dialogs outside the frame have them too.
watchEffect(() => {
  document.documentElement.style.colorScheme = theme.value.dark ? 'dark' : 'light'
  for (const [name, colour] of Object.entries(theme.value.palette)) {
    document.documentElement.style.setProperty(`--${name}`, colour)
  }
})
</script>

<template>
  <NConfigProvider :theme="theme.base" :theme-overrides="theme.overrides" class="frame">
    <NGlobalStyle />
    <WorkspaceBar />
    <NAlert v-if="runs.disconnected" type="warning" :bordered="false">
      PeriPoro is not answering. If it has stopped, start it again and open the address that it prints.
    </NAlert>
    <FileGuard />
    <NMessageProvider>
      <NDialogProvider>
        <main><RouterView /></main>
      </NDialogProvider>
    </NMessageProvider>
  </NConfigProvider>
</template>

<style scoped>
.frame {
  display: flex;
  flex-direction: column;
  min-width: 900px;
  height: 100%;
  min-height: 560px;
}
main {
  flex: 1;
  min-height: 0;
}
</style>
