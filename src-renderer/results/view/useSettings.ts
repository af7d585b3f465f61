import { shallowReactive } from 'vue'
import { readSettings, type Settings } from './settings.ts'

/** Enough for going back and forth between runs, and few enough that the window's memory stays bounded. */
const REMEMBERED = 12
const remembered = new Map<string, Settings>()

/** The settings of a screen, as it was left if that was lately. */
export function useSettings(key: string, initial: () => Settings = readSettings): Settings {
  const settings = remembered.get(key) ?? shallowReactive(initial())
  remembered.delete(key)
  remembered.set(key, settings)
  if (remembered.size > REMEMBERED) remembered.delete(remembered.keys().next().value!)
  return settings
}
