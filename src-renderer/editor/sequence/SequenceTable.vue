<script setup lang="ts">
import { X } from '@vicons/tabler'
import { computed } from 'vue'
import { formatLength, formatQuantity } from '../../../src-main/shared/text/units.ts'
import { toSI } from '../../forms/quantity.ts'
import { colourOf } from '../../../src-main/shared/sketch/colours.ts'
import IconButton from '../../ui/IconButton.vue'
import { useEditor } from '../document/store.ts'
import { CONDITION_NAMES, labelOf } from '../draft/names.ts'
import ConditionCell from './ConditionCell.vue'
import { conditionRows, type ConditionRow } from './conditions.ts'
import { lifeOf, setLife, switched } from './regions.ts'

defineEmits<{ close: [] }>()

const editor = useEditor()
const stages = computed(() =>
  editor.draft.stages.map(({ type, duration }, i) => ({
    name: labelOf(editor.draft, ['stages', i]),
    detail:
      type === 'static' ? type : `${type}, ${formatQuantity(toSI(duration, 'time') ?? 0, 's').replace(' ', '\u00a0')}`,
  })),
)
const regions = computed(() =>
  editor.draft.regions.map(({ material }, region) => {
    const [life, isVoid] = [lifeOf(editor.drawable, region), material === null]
    const cells = [-1, ...stages.value.keys()].map((stage) => ({
      stage,
      isThere: (stage >= life[0] && stage < life[1]) !== isVoid,
      event:
        stage === life[1] || (stage >= 0 && stage === life[0]) ? (isVoid || stage === life[1] ? 'dug' : 'placed') : '',
      next: switched(life, stage, stages.value.length, isVoid),
    }))
    const colour = material === null ? undefined : colourOf(editor.draft.materials, material)
    return { name: labelOf(editor.draft, ['regions', region]), isVoid, colour, cells }
  }),
)
const rows = computed((earlier?: ConditionRow[]) => conditionRows(editor.draft, earlier))
const groups = computed(() =>
  (['Loads', 'Water', 'Supports'] as const)
    .map((title) => ({ title, rows: rows.value.filter(({ group }) => group === title) }))
    .filter(({ title, rows }) => rows.length > 0 || (title === 'Water' && editor.drawable.waterTable !== undefined)),
)
const nameOf = ({ type, on }: ConditionRow): string => `${CONDITION_NAMES[type]} on ${on}`

/** A change shows in the drawing, so that turns to the stage that it is made in. */
function show(stage: number): void {
  if (stage >= 0) editor.stage = stage
}
</script>

<template>
  <section aria-label="Stage table">
    <table>
      <thead>
        <tr>
          <th><IconButton size="tiny" label="Close the stage table" :icon="X" @click="$emit('close')" /></th>
          <th scope="col" class="start">Start</th>
          <th v-for="({ name, detail }, i) in stages" :key="i" scope="col" :class="{ shown: i === editor.stage }">
            <button type="button" @click="editor.select(['stages', i])">
              {{ name }}<span class="muted">{{ detail }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr class="group">
          <th :colspan="stages.length + 2" scope="rowgroup">Regions</th>
        </tr>
        <tr v-for="({ name, isVoid, colour, cells }, region) in regions" :key="region">
          <th scope="row" class="truncated" :title="name">
            <span class="swatch" :class="{ void: isVoid }" :style="{ background: colour }" />{{ name }}
          </th>
          <td
            v-for="{ stage, isThere, event, next } in cells"
            :key="stage"
            :class="{ shown: stage === editor.stage }"
            @change="show(stage)"
          >
            <div>
              <input
                type="checkbox"
                :aria-label="`${name} ${stage < 0 ? 'at the start' : `in ${stages[stage].name}`}`"
                :checked="isThere"
                :disabled="!next"
                :title="
                  next
                    ? undefined
                    : `It must be ${isVoid ? 'dug' : 'there'} in some stage. To do without it, delete it.`
                "
                @change="editor.edit((draft) => setLife(draft, region, next!))"
              />
              <span class="muted">{{ event }}</span>
            </div>
          </td>
        </tr>
      </tbody>
      <tbody v-for="group in groups" :key="group.title">
        <tr class="group">
          <th :colspan="stages.length + 2" scope="rowgroup">
            {{ group.title }}
            <span v-if="group.title === 'Water' && editor.drawable.waterTable !== undefined" class="muted">
              The table is at y = {{ formatLength(editor.drawable.waterTable) }} in every stage
            </span>
          </th>
        </tr>
        <tr v-for="row in group.rows" :key="nameOf(row)">
          <th scope="row" colspan="2" class="truncated" :title="nameOf(row)">{{ nameOf(row) }}</th>
          <td
            v-for="({ name }, stage) in stages"
            :key="stage"
            :class="{ shown: stage === editor.stage }"
            @change="show(stage)"
          >
            <div><ConditionCell :row :stage :label="`${nameOf(row)} in ${name}`" /></div>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
section {
  overflow: auto;
  font-size: 12px;
}
table {
  min-width: 100%;
  border-spacing: 0;
}
th,
td {
  height: 21px;
  padding: 0 6px;
  font-weight: 400;
  text-align: left;
  white-space: nowrap;
}
thead th {
  position: sticky;
  top: 0;
  z-index: 1;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}
thead th:nth-child(n + 3) {
  width: 130px;
}
.start {
  width: 1px;
  color: var(--muted);
}
th[scope='row'] {
  position: sticky;
  left: 0;
  width: 130px;
  max-width: 200px;
  padding-left: 18px;
  background: var(--panel);
}
.group th {
  background: var(--page);
  font-weight: 600;
}
.group span {
  margin-left: 8px;
  font-weight: 400;
}
thead .shown,
.shown {
  background: color-mix(in srgb, var(--accent) 12%, var(--panel));
}
button[type='button']:not(.n-button) {
  display: grid;
  width: 100%;
  padding: 3px 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-weight: 600;
  line-height: 1.3;
  text-align: left;
  cursor: pointer;
}
button > .muted {
  white-space: normal;
  font-size: 11px;
  font-weight: 400;
}
td > div {
  display: flex;
  align-items: center;
  gap: 6px;
}
td :deep(input[type='checkbox']) {
  margin: 0;
  accent-color: var(--accent);
}
.swatch {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 2px;
}
.void {
  border: 1px dashed var(--muted);
}
</style>
