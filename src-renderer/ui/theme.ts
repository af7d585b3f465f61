import { createSharedComposable, useLocalStorage, usePreferredDark } from '@vueuse/core'
import { darkTheme, type GlobalTheme, type GlobalThemeOverrides } from 'naive-ui'
import { computed, type ComputedRef } from 'vue'

export const FONT = '"Inter Variable", system-ui, sans-serif'

/** Each entry is also a CSS variable of the same name. */
const LIGHT = {
  page: '#f2f4f7',
  panel: '#ffffff',
  line: '#dce1e8',
  text: '#1b2430',
  muted: '#5c6878',
  accent: '#1763c6',
  highlight: '#3a7fd9',
  load: '#cf3f2c',
  water: '#1b8fe0',
  reference: '#e08a1e',
}

export type Palette = typeof LIGHT

const DARK: Palette = {
  page: '#12161c',
  panel: '#1b212a',
  line: '#303946',
  text: '#e4e9f0',
  muted: '#9aa6b6',
  accent: '#6cb0ff',
  highlight: '#92c4ff',
  load: '#ff8370',
  water: '#4db8ff',
  reference: '#f5a63d',
}

export const THEMES = { system: 'Theme of the system', light: 'Light theme', dark: 'Dark theme' }
export const themeChoice = useLocalStorage<keyof typeof THEMES>('theme', 'system')

export interface Theme {
  dark: boolean
  palette: Palette
  base: GlobalTheme | null
  overrides: GlobalThemeOverrides
}

function themeOf(dark: boolean): Theme {
  const palette = dark ? DARK : LIGHT
  const common = {
    fontFamily: FONT,
    borderRadius: '6px',
    bodyColor: palette.page,
    cardColor: palette.panel,
    textColor2: palette.text,
    primaryColor: palette.accent,
    primaryColorHover: palette.highlight,
    primaryColorPressed: palette.accent,
    primaryColorSuppl: palette.accent,
    infoColor: palette.accent,
  }
  return { dark, palette, base: dark ? darkTheme : null, overrides: { common } }
}

/** The light or dark theme, as the user has chosen or else as the system prefers. */
export const useTheme = createSharedComposable((): ComputedRef<Theme> => {
  const dark = usePreferredDark()
  return computed(() => themeOf(themeChoice.value === 'system' ? dark.value : themeChoice.value === 'dark'))
})
