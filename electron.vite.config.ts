import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

const at = (path: string): string => resolve(import.meta.dirname, path)

// scripts/build.js runs this, and adds the kernels to out/main.
export default defineConfig({
  main: {
    build: {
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
      // The browser shell serves the same pages to browsers other than Electron's Chromium.
      target: 'es2023',
      chunkSizeWarningLimit: 4000,
      minify: true,
      rolldownOptions: { input: at('src-renderer/index.html') },
    },
  },
})
