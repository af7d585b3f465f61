<script setup lang="ts">
import { Search } from '@vicons/tabler'
import { NIcon } from 'naive-ui'
import { computed, ref, useId, watch } from 'vue'
import { searchOffers, type Offer } from './parameter-tree.ts'

const props = defineProps<{ label: string; offers: Offer[] }>()
const emit = defineEmits<{ chosen: [] }>()
const path = defineModel<string>({ required: true })

const id = useId()
/** Undefined while the list is closed. */
const search = ref<string>()
const marked = ref(0)
const isOpen = computed(() => search.value !== undefined)
const title = computed(() => props.offers.find((offer) => offer.path === path.value)?.title ?? path.value)
const found = computed(() => searchOffers(props.offers, search.value ?? ''))
const groups = computed(() => Map.groupBy(found.value.entries(), ([, { group }]) => group))

function open(text: string = ''): void {
  search.value = text
  marked.value = text
    ? 0
    : Math.max(
        0,
        found.value.findIndex((offer) => offer.path === path.value),
      )
}

function choose(offer: Offer | undefined): void {
  if (!offer) return
  ;[path.value, search.value] = [offer.path, undefined]
  emit('chosen')
}

function move(by: number): void {
  if (isOpen.value) marked.value = (marked.value + by + found.value.length) % found.value.length || 0
  else open()
}

watch([marked, search], () => document.getElementById(`${id}-${marked.value}`)?.scrollIntoView({ block: 'nearest' }), {
  flush: 'post',
})
</script>

<template>
  <div class="field picker">
    <label :for="id">{{ label }}</label>
    <div class="control">
      <NIcon :component="Search" class="muted" aria-hidden="true" />
      <input
        :id
        role="combobox"
        :value="search ?? title"
        :title
        :placeholder="title || 'Search, or choose from the list'"
        :aria-expanded="isOpen"
        :aria-controls="`${id}-list`"
        :aria-activedescendant="isOpen && found[marked] ? `${id}-${marked}` : undefined"
        aria-autocomplete="list"
        autocomplete="off"
        spellcheck="false"
        @click="open(search)"
        @input="open(($event.target as HTMLInputElement).value)"
        @blur="search = undefined"
        @keydown.esc="search = undefined"
        @keydown.down.prevent="move(1)"
        @keydown.up.prevent="move(-1)"
        @keydown.enter.prevent="isOpen ? choose(found[marked]) : open()"
      />
    </div>
    <!-- A press in the list must not take the focus from the box, which would close it. -->
    <div
      v-if="isOpen"
      :id="`${id}-list`"
      role="listbox"
      aria-label="Parameters"
      tabindex="-1"
      class="list panel"
      @mousedown.prevent
    >
      <div v-for="[group, members] in groups" :key="group" role="group" :aria-label="group">
        <h3 class="truncated" aria-hidden="true">{{ group }}</h3>
        <div
          v-for="[i, offer] in members"
          :id="`${id}-${i}`"
          :key="offer.path"
          role="option"
          :aria-label="offer.title"
          :aria-selected="i === marked"
          @mousemove="marked = i"
          @click="choose(offer)"
        >
          <span>{{ offer.label }}</span>
          <span class="muted truncated">{{ offer.shown }}</span>
        </div>
      </div>
      <p v-if="found.length === 0" class="muted" role="status">
        The model has no such value. To vary one that it leaves out, give it in the editor first.
      </p>
    </div>
  </div>
</template>

<style scoped>
.picker {
  position: relative;
}
input {
  text-overflow: ellipsis;
}
.list {
  position: absolute;
  z-index: 3;
  top: calc(100% + 4px);
  width: max(100%, 400px);
  max-height: min(420px, 52vh);
  overflow: auto;
  font-size: 13px;
  box-shadow: 0 6px 24px #0004;
}
h3 {
  position: sticky;
  top: 0;
  padding: 6px 10px 2px;
  background: var(--panel);
}
[role='option'] {
  display: flex;
  justify-content: space-between;
  gap: 16px;
  padding: 2px 10px 2px 22px;
  cursor: pointer;
  scroll-margin-top: 30px;
}
[role='option'] > .muted {
  flex: none;
  max-width: 45%;
}
[aria-selected='true'] {
  background: color-mix(in srgb, var(--accent) 16%, transparent);
}
p {
  padding: 8px 10px;
}
</style>
