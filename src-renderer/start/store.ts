import { useAsyncState } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Example, ExampleVariant, Overrides, RunRequest } from '../../src-main/shared/api/types.ts'
import { parseModel } from '../../src-solver/model/parse.ts'
import type { Model } from '../../src-solver/model/schema.ts'
import { api, json } from '../api/client.ts'

export interface ModelSource {
  title: string
  description: string
  model: Model
  example: Example
}

/** The settings that the start screen can change, by their paths in the model. */
export const SETTINGS = [
  { path: 'lattice.spacing', label: 'Spacing (m)', of: (model: Model): number => model.lattice.spacing },
  { path: 'stabilization.G', label: 'Stabilization G', of: (model: Model): number => model.stabilization.G },
]

async function loadExamples(): Promise<ModelSource[]> {
  const examples: Example[] = await json(api.examples.$get())
  return examples.map((example) => {
    const { title, description, model } = example
    return { title, description, model: parseModel(model), example }
  })
}

/** The example that the user has picked, and the settings changed for its next run. */
export const useModel = defineStore('model', () => {
  const { state: examples, error } = useAsyncState(loadExamples, [], { onError: () => undefined })
  const picked = shallowRef<ModelSource>()
  const source = computed<ModelSource | undefined>(() => picked.value ?? examples.value[0])
  const variant = shallowRef<ExampleVariant>()
  /** As typed, by path; the backend reads the units. */
  const settings = ref<Record<string, string>>({})

  const request = computed((): RunRequest | undefined => {
    if (!source.value) return undefined
    const overrides: Overrides = { ...variant.value?.overrides, ...settings.value }
    return { model: source.value.example.model, overrides, example: source.value.example.id }
  })

  function presetSettings(): Record<string, string> {
    const model = source.value?.model
    if (!model) return {}
    return Object.fromEntries(
      SETTINGS.map(({ path, of }) => [path, String(variant.value?.overrides[path] ?? of(model))]),
    )
  }

  /** Whether the settings differ from those of the model or its chosen variant. */
  const edited = computed(() =>
    Object.entries(presetSettings()).some(([path, value]) => settings.value[path] !== value),
  )

  function chooseVariant(chosen: ExampleVariant | undefined): void {
    variant.value = chosen
    settings.value = presetSettings()
  }

  function pick(chosen: ModelSource): void {
    picked.value = chosen
  }

  watch(source, () => chooseVariant(undefined), { flush: 'sync' })
  return { examples, error, source, variant, settings, edited, request, chooseVariant, pick }
})
