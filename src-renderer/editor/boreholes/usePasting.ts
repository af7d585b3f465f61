import { defineStore } from 'pinia'
import { ref } from 'vue'

/** The dialog that takes a table of boreholes. It is open while it has a `text`, even an empty one. */
export const usePasting = defineStore('pasting', () => ({ text: ref<string>() }))
