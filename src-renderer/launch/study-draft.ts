import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import type { CheckKind, StudyDesign, StudyRequest, Variation, CaseTable } from '../../src-main/shared/api/studies.ts'
import { api, json } from '../api/client.ts'

export const NEW_STUDY_PATH = '/studies/new'

/** A model, with any changes that every case is to have. */
export type Subject = Pick<StudyRequest, 'model' | 'overrides'>

/** The study that is being set up. It lasts while the user looks at other screens. */
export const useStudyDraft = defineStore('study-draft', () => {
  const router = useRouter()
  const subject = shallowRef<Subject & Pick<StudyDesign, 'view'> & { description?: string }>()
  const name = ref('')
  const vary = ref<Variation[]>([])
  const together = ref(false)
  const table = shallowRef<CaseTable & { fileName: string }>()
  /** Whether the table's bare numbers are in SI, as a file's are, or in the editor's units. */
  const isTableInSI = ref(true)

  /** Rows that are not filled in yet do not count. */
  const request = computed((): StudyRequest | undefined => {
    const filled = vary.value.filter(({ path, values }) => path && values.trim()).map((row) => ({ ...row }))
    if (!subject.value || (filled.length === 0 && !table.value)) return undefined
    const { model, overrides, view } = subject.value
    return {
      model,
      overrides,
      view,
      name: name.value,
      vary: filled,
      together: together.value,
      cases: table.value?.cases,
    }
  })

  async function begin(given: Subject, design: StudyDesign & { description?: string } = {}): Promise<void> {
    const { view, description } = design
    subject.value = { model: given.model, overrides: { ...given.overrides, ...design.overrides }, view, description }
    name.value = design.name ?? ''
    vary.value = design.vary?.map((row) => ({ ...row })) ?? [{ path: '', values: '' }]
    together.value = design.together ?? false
    table.value = undefined
    await router.push(NEW_STUDY_PATH)
  }

  async function start(study: StudyRequest): Promise<void> {
    const { id } = await json(api.studies.$post({ json: study }))
    await router.push(`/studies/${id}`)
  }

  function check({ model, overrides }: Subject, kind: CheckKind): Promise<void> {
    return start({ model, overrides, check: kind })
  }

  return { subject, name, vary, together, table, isTableInSI, request, begin, start, check }
})
