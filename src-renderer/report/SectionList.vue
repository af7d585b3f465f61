<script setup lang="ts">
import { ArrowDown, ArrowUp, X } from '@vicons/tabler'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { MOST_SECTIONS, withFigure, type Choices, type Outcome } from '../../src-main/shared/report/layout.ts'
import { isFigure, SECTION_TITLES, type Section } from '../../src-main/shared/report/sections.ts'
import { sectionName } from '../../src-main/shared/report/words.ts'
import IconButton from '../ui/IconButton.vue'
import type { MenuItem } from '../ui/menu.ts'
import MenuButton from '../ui/MenuButton.vue'
import { usePictureChoice } from './pictures.ts'
import SectionForm from './SectionForm.vue'
import SectionRow from './SectionRow.vue'
import TitleForm from './TitleForm.vue'
import type { Composer } from './useComposer.ts'

const props = defineProps<{ composer: Composer; choices: Choices }>()
/** The open section's number; −1 is the title block. */
const chosen = defineModel<number | undefined>('chosen')

const { layout, sections, setSections, preview } = props.composer
const dragged = ref<number>()
/** A section that has been changed keeps its outcome until the next preview comes, so that its form holds still. */
const earlier = new WeakMap<Section, Outcome | undefined>()

function outcomeOf(section: Section): Outcome | undefined {
  const { outcomes = [], sections: shown = [] } = preview.result.value ?? {}
  return outcomes[shown.indexOf(section)] ?? earlier.get(section)
}

function nameOf(section: Section): string {
  return (isFigure(section) && !section.caption && outcomeOf(section)?.usual?.caption) || sectionName(section)
}

function change(index: number, section: Section): void {
  earlier.set(section, outcomeOf(sections.value[index]))
  setSections(sections.value.with(index, section))
}

/** The open section stays open, wherever it has come to. */
function rearrange(changed: Section[], open: Section | undefined = sections.value[chosen.value ?? -1]): void {
  setSections(changed)
  if (open) chosen.value = changed.includes(open) ? changed.indexOf(open) : undefined
}

function move(from: number | undefined, to: number): void {
  if (from !== undefined && from !== to)
    rearrange(sections.value.toSpliced(from, 1).toSpliced(to, 0, sections.value[from]))
}

/** After the open section, or else at the end of the results. */
function add(offer: Section): void {
  const [section, after] = [{ ...offer }, chosen.value ?? -1]
  rearrange(after < 0 ? withFigure(sections.value, section) : sections.value.toSpliced(after + 1, 0, section), section)
}

const choosePicture = usePictureChoice((picture) => add({ type: 'picture', picture }))
const menus = computed((): Record<string, MenuItem[]> => {
  const item = (offer: Section): MenuItem => ({ label: SECTION_TITLES[offer.type], run: () => add(offer) })
  const { offers } = props.choices
  return {
    'Add a figure': [...offers.filter(isFigure).map(item), { label: 'Picture from a file…', run: choosePicture }],
    'Add text or a table': offers.filter((offer) => !isFigure(offer)).map(item),
  }
})
</script>

<template>
  <section class="panel sections" aria-label="Sections">
    <ol>
      <SectionRow
        name="Title block and paper"
        major
        :open="chosen === -1"
        @toggle="chosen = chosen === -1 ? undefined : -1"
      >
        <TitleForm v-model="layout" :name="choices.name" />
      </SectionRow>
      <SectionRow
        v-for="(section, i) in sections"
        :key="i"
        :name="nameOf(section)"
        :major="!isFigure(section) && !!section.heading"
        :figure="isFigure(section)"
        :outcome="outcomeOf(section)"
        :open="chosen === i"
        movable
        @toggle="chosen = chosen === i ? undefined : i"
        @lift="dragged = $event ? i : undefined"
        @land="move(dragged, i)"
      >
        <template #actions>
          <IconButton label="Move up" :icon="ArrowUp" size="tiny" :disabled="i === 0" @click="move(i, i - 1)" />
          <IconButton
            label="Move down"
            :icon="ArrowDown"
            size="tiny"
            :disabled="i === sections.length - 1"
            @click="move(i, i + 1)"
          />
          <IconButton label="Remove" :icon="X" size="tiny" @click="rearrange(sections.toSpliced(i, 1))" />
        </template>
        <SectionForm :section :choices :usual="outcomeOf(section)?.usual" @revise="change(i, $event)" />
      </SectionRow>
    </ol>
    <footer>
      <MenuButton v-for="(items, label) in menus" :key="label" v-slot="{ button }" :items>
        <NButton v-bind="button" size="small" :disabled="sections.length >= MOST_SECTIONS">{{ label }}</NButton>
      </MenuButton>
    </footer>
  </section>
</template>

<style scoped>
.sections {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
ol {
  flex: 1;
  overflow-y: auto;
  margin: 0;
  padding: 6px;
  list-style: none;
}
footer {
  display: flex;
  gap: 8px;
  padding: 8px 12px;
  border-top: 1px solid var(--line);
}
</style>
