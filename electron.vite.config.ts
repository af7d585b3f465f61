import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'

const at = (path: string): string => resolve(import.meta.dirname, path)

const copyKernels: Plugin = {
  name: 'copy-kernels',
  generateBundle() {
    const source = readFileSync(at('src-solver/kernels/kernels.wasm'))
    this.emitFile({ type: 'asset', fileName: 'kernels.wasm', source })
  },
}

export default defineConfig({
  main: {
    plugins: [copyKernels],
    build: {
      outDir: at('out/main'),
      // The command line and the solver also run on the packaged Node, which may be older than Electron's.
      target: 'node24',
      rolldownOptions: {
        input: {
          cli: at('src-main/cli/main.ts'),
          electron: at('src-main/shells/electron/main.ts'),
          process: at('src-solver/process.ts'),
          worker: at('src-solver/worker.ts'),
        },
        // One flat folder: the solver finds its worker and its kernels beside whichever chunk asks for them.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  renderer: {
    root: at('src-renderer'),
    plugins: [vue()],
    build: {
      outDir: at('out/renderer'),
      // The browser shell serves the same pages to browsers other than Electron's Chromium.
      target: 'es2023',
      chunkSizeWarningLimit: 4000,
      minify: true,
      rolldownOptions: { input: at('src-renderer/index.html') },
    },
  },
})
