<script setup lang="ts">
import { PlayerPause, PlayerPlay } from '@vicons/tabler'
import { NCheckbox } from 'naive-ui'
import { computed } from 'vue'
import type { FrameInfo } from '../../src-main/api/types.ts'
import IconButton from '../app/IconButton.vue'
import { displayUnit, formatIn } from '../format/units.ts'
import type { Playback } from './usePlayback.ts'

/** `time` is that of the picture, which can lag the slider. */
const props = defineProps<{ playback: Playback; frames: FrameInfo[]; duration: number; time: number; live: boolean }>()

const clock = computed(() => formatIn(props.time, displayUnit('s', props.duration), 4))
</script>

<template>
  <div class="time">
    <IconButton
      :label="playback.playing.value ? 'Pause' : 'Play'"
      :icon="playback.playing.value ? PlayerPause : PlayerPlay"
      :disabled="frames.length < 2"
      @click="playback.togglePlay"
    />
    <input
      type="range"
      aria-label="Time"
      :aria-valuetext="clock"
      :max="frames.length - 1"
      :value="playback.position.value"
      @input="playback.seek(($event.target as HTMLInputElement).valueAsNumber)"
    />
    <span class="clock" role="timer">t = {{ clock }}</span>
    <NCheckbox
      v-if="live"
      size="small"
      :checked="playback.following.value"
      @update:checked="$event ? playback.follow() : playback.seek(playback.position.value)"
    >
      Follow the run
    </NCheckbox>
  </div>
</template>

<style scoped>
.time {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 6px 10px 6px 8px;
  border-top: 1px solid var(--line);
  white-space: nowrap;
}
input {
  flex: 1;
  min-width: 0;
  accent-color: var(--accent);
}
.clock {
  min-width: 90px;
  font-variant-numeric: tabular-nums;
  font-weight: 550;
}
</style>
