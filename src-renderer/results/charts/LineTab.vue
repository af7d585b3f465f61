<script setup lang="ts">
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import EmptyState from '../../ui/EmptyState.vue'
import { useView } from '../view/useView.ts'
import { centreOf } from '../../../src-main/shared/sketch/bounds.ts'
import LineForces from './LineForces.vue'
import LineIsochrones from './LineIsochrones.vue'
import LineProfile from './LineProfile.vue'
import PartPicker from './PartPicker.vue'
import PlaceRow from './PlaceRow.vue'
import TabLayout from './TabLayout.vue'
import TimeAxisPicker from './TimeAxisPicker.vue'
import TimesField from '../../forms/TimesField.vue'
import { useChoices } from './useChoices.ts'

const PARTS = ['Profile', 'Isochrones', 'Force']

const { settings, framing, tool } = useView()
const { chosen, choose } = useChoices('line')
const part = computed(() => PARTS.find((name) => name === chosen.value.part) ?? PARTS[0])

function through(axis: number): void {
  const { body } = framing
  const ends = [body.min, body.max].map((end) =>
    centreOf(body)
      .with(axis, end[axis])
      .map((v) => Number(v.toPrecision(10))),
  )
  const [from, to] = axis === 1 ? ends.toReversed() : ends
  settings.line = { from, to }
}
</script>

<template>
  <TabLayout>
    <template #controls>
      <NButton size="tiny" :type="tool === 'line' ? 'primary' : 'default'" @click="tool = 'line'">Draw</NButton>
      <NButton size="tiny" @click="through(0)">Across the middle</NButton>
      <NButton size="tiny" @click="through(1)">Down the middle</NButton>
      <NButton v-if="settings.line" size="tiny" @click="settings.line = undefined">Remove</NButton>
      <template v-if="settings.line">
        <PartPicker :parts="PARTS" :model-value="part" @update:model-value="choose({ part: $event })" />
        <TimeAxisPicker v-if="part !== 'Profile'" :stage-only="part !== 'Force'" />
        <TimesField
          v-if="part === 'Isochrones'"
          :model-value="chosen.times"
          @update:model-value="choose({ times: $event })"
        />
      </template>
    </template>
    <template v-if="settings.line">
      <PlaceRow
        name="Start"
        :model-value="settings.line.from"
        @update:model-value="settings.line = { ...settings.line, from: $event }"
      />
      <PlaceRow
        name="End"
        :model-value="settings.line.to"
        @update:model-value="settings.line = { ...settings.line, to: $event }"
      />
      <LineProfile v-if="part === 'Profile'" :line="settings.line" />
      <LineIsochrones v-else-if="part === 'Isochrones'" :line="settings.line" :times="chosen.times" />
      <LineForces v-else :line="settings.line" />
    </template>
    <EmptyState v-else title="No line yet">
      A line gives the field along it and the force across it. Its ends can then be typed.
    </EmptyState>
  </TabLayout>
</template>
