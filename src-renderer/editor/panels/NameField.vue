<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { valueAt } from '../../../src-solver/model/describe.ts'
import TextField from '../../forms/TextField.vue'
import { isNamed, type Item } from '../draft/draft.ts'
import { rename } from '../draft/items.ts'
import { labelOf, nameFault } from '../draft/names.ts'
import { useEditor } from '../document/store.ts'

const props = defineProps<{ item: Item }>()

const editor = useEditor()
const name = computed(() =>
  isNamed(props.item) ? props.item[1] : String(valueAt(editor.draft, [...props.item, 'name']) ?? ''),
)
const text = ref(name.value)
const error = computed(() => nameFault(editor.draft, props.item, text.value.trim()))
watch(name, (now) => (text.value = now))

/** A name counts once it is whole: on the way it could be another item's. */
function settle(): void {
  if (!error.value && text.value !== name.value) editor.edit((draft) => rename(draft, props.item, text.value.trim()))
}
</script>

<template>
  <TextField
    v-model="text"
    label="Name"
    :placeholder="labelOf(editor.draft, item)"
    :error
    :data-path="[...item, 'name'].join('.')"
    :data-own-undo="text !== name || undefined"
    @settle="settle"
  />
</template>
