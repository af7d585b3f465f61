<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { useFiles } from '../editor/files/store.ts'
import type { MenuItem } from '../ui/menu.ts'
import MenuButton from '../ui/MenuButton.vue'
import { themeChoice, THEMES } from '../ui/theme.ts'
import { useCommands } from './useCommands.ts'

const files = useFiles()
const router = useRouter()
const command = useCommands()
const recent = computed(() =>
  files.recent.map((file) => ({ label: file.fileName, hint: file.path, run: () => files.openRecent(file) })),
)
const menus = computed((): Record<string, (MenuItem | null)[]> => ({
  File: [
    command('new'),
    { label: 'Templates and examples', run: () => router.push('/model') },
    command('open'),
    null,
    command('save'),
    command('saveAs'),
    command('run'),
    ...(recent.value.length > 0 ? [null, ...recent.value] : []),
  ],
  Edit: [command('undo'), command('redo'), null, command('duplicate'), command('delete')],
  View: Object.entries(THEMES).map(([choice, label]) => ({
    label,
    aside: themeChoice.value === choice ? '✓' : '',
    run: () => (themeChoice.value = choice as keyof typeof THEMES),
  })),
}))
</script>

<template>
  <div role="menubar" aria-label="Menu">
    <MenuButton v-for="(items, title) in menus" :key="title" v-slot="{ button }" :items>
      <NButton quaternary size="small" role="menuitem" v-bind="button">{{ title }}</NButton>
    </MenuButton>
  </div>
</template>
