import { computed, type ComputedRef } from 'vue'
import type { TabChoices } from '../view/chart-choices.ts'
import { useView } from '../view/useView.ts'

/** What the user has chosen in one tab. */
export function useChoices(tab: string): { chosen: ComputedRef<TabChoices>; choose(part: TabChoices): void } {
  const { settings } = useView()
  const chosen = computed(() => settings.charts.tabs[tab] ?? {})
  function choose(part: TabChoices): void {
    settings.charts = { ...settings.charts, tabs: { ...settings.charts.tabs, [tab]: { ...chosen.value, ...part } } }
  }
  return { chosen, choose }
}
