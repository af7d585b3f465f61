<template>
  <div class="tab">
    <div v-if="$slots.controls" class="controls"><slot name="controls" /></div>
    <div class="cards" tabindex="-1"><slot /></div>
    <footer v-if="$slots.footer"><slot name="footer" /></footer>
  </div>
</template>

<style scoped>
.tab,
.cards {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.cards {
  gap: 4px;
  padding-bottom: 4px;
  overflow: hidden auto;
  outline: 0;
}
.controls {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 12px;
  padding: 0 12px 6px;
  font-size: 13px;
}
.controls :deep(.field) {
  flex-direction: row;
  align-items: center;
  gap: 6px;
}
.controls :deep(select) {
  max-width: 140px;
}
footer {
  padding: 4px 12px 6px;
  border-top: 1px solid var(--line);
  font-size: 12px;
  line-height: 1.4;
}
</style>
