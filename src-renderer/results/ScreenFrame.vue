<template>
  <div class="screen">
    <header><slot name="header" /></header>
    <slot name="alerts" />
    <div class="body"><slot /></div>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex-direction: column;
  gap: 6px;
  height: 100%;
  padding: 6px 12px 12px;
}
header {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 34px;
  padding: 0 0 0 4px;
}
header :deep(h1) {
  font-size: 17px;
}
header :deep(.actions) {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
}
.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}
</style>
