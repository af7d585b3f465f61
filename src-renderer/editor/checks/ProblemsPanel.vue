<script setup lang="ts">
import { AlertCircle, Bulb, CircleCheck } from '@vicons/tabler'
import { NButton, NIcon } from 'naive-ui'
import { computed } from 'vue'
import { plannedSteps } from '../../../src-main/shared/summaries/steps.ts'
import { formatCount } from '../../../src-main/shared/text/numbers.ts'
import type { Mend } from '../../../src-main/shared/advice/common.ts'
import { useEditor } from '../document/store.ts'
import { setAt } from '../draft/draft.ts'
import type { Finding } from './locate.ts'
import { useChecks } from './useChecks.ts'

defineEmits<{ go: [finding: Finding] }>()

const MOST_SHOWN = 100

const editor = useEditor()
const { findings, size, isCurrent } = useChecks()
const faults = computed(() => findings.value.filter(({ severity }) => severity === 'fault').length)

/** One step of the history, which shows what it has changed. */
function mend({ changes }: Mend, { owner }: Finding): void {
  editor.edit((draft) => {
    for (const [path, value] of changes) setAt(draft, path, structuredClone(value))
    return owner
  })
}
</script>

<template>
  <section aria-label="Problems">
    <header>
      <h3>Problems</h3>
      <p aria-live="polite" :class="faults > 0 ? 'fault' : 'muted'">
        <template v-if="faults > 0">{{ faults }} to mend before a run</template>
        <template v-else-if="size"
          >Ready to run: {{ formatCount(size.unknowns) }} unknowns, {{ plannedSteps(editor.draft, size) }}</template
        >
        <template v-else>Checking the model</template>
      </p>
    </header>
    <ul v-if="findings.length > 0">
      <li v-for="(finding, i) in findings.slice(0, MOST_SHOWN)" :key="i">
        <button type="button" class="finding" @click="$emit('go', finding)">
          <NIcon
            :component="finding.severity === 'fault' ? AlertCircle : Bulb"
            size="16"
            :class="`is-${finding.severity}`"
            :aria-label="finding.severity === 'fault' ? 'Fault' : 'Advice'"
          />
          <span
            ><strong>{{ finding.where }}</strong> {{ finding.message }}</span
          >
        </button>
        <NButton
          v-if="finding.mend"
          size="tiny"
          class="mend"
          :disabled="!isCurrent"
          @click="mend(finding.mend, finding)"
        >
          {{ finding.mend.label }}
        </NButton>
      </li>
    </ul>
    <p v-else-if="size" class="clear muted">
      <NIcon :component="CircleCheck" size="16" aria-hidden="true" /> No faults, and no advice.
    </p>
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  min-height: 0;
  font-size: 13px;
}
header {
  display: flex;
  align-items: baseline;
  justify-content: space-between;
  padding: 6px 10px 2px;
}
header p {
  font-size: 12px;
}
ul {
  margin: 0;
  padding: 0;
  overflow: auto;
  list-style: none;
}
li {
  display: flex;
}
li:hover {
  background: var(--page);
}
.mend {
  flex: none;
  margin: 1px 10px 1px 0;
}
.finding,
.clear {
  display: flex;
  gap: 6px;
  width: 100%;
  padding: 3px 10px;
  border: 0;
  background: none;
  font: inherit;
  line-height: 18px;
  text-align: left;
  overflow-wrap: anywhere;
  outline-offset: -2px;
}
.finding {
  color: inherit;
  cursor: pointer;
}
.n-icon {
  flex: none;
  margin-top: 1px;
}
strong {
  margin-right: 2px;
  font-weight: 600;
}
.is-fault {
  color: var(--load);
}
.is-advice {
  color: var(--reference);
}
</style>
