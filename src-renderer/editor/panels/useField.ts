import { computed, type ComputedRef } from 'vue'
import { modelSchema } from '../../../src-solver/model/schema.ts'
import { describeField, valueAt, type FieldSpec, type Path } from '../../../src-solver/model/describe.ts'
import { useChecks } from '../checks/useChecks.ts'
import { useEditor } from '../document/store.ts'

export interface Field<Value> {
  spec: ComputedRef<FieldSpec | undefined>
  /** As the file holds it. */
  value: ComputedRef<Value | undefined>
  fault: ComputedRef<string | undefined>
  /** `typed` joins the keystrokes in a field into one step of the history. */
  set(value: unknown, typed?: boolean): void
}

/** One value of the open model, with what its schema and the checks say of it. */
export function useField<Value>(path: () => Path): Field<Value> {
  const editor = useEditor()
  const { faultAt } = useChecks()
  return {
    spec: computed(() => describeField(modelSchema, editor.draft, path())),
    value: computed(() => valueAt(editor.draft, path()) as Value | undefined),
    fault: computed(() => faultAt(path())),
    set: (value, typed) => editor.set(path(), value, typed),
  }
}
