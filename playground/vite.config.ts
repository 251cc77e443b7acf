import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'
import { libraryPaths } from './build/library-paths.ts'
import { licenses } from './build/licenses.ts'
import { localeEntries, localeFiles } from './build/locales.ts'

export default defineConfig({
  base: './',
  plugins: [localeFiles(), licenses('licenses/page.txt')],
  define: { LOCALES: localeEntries(), LIBRARY_PATHS: libraryPaths() },
  // One classic script, since the sandbox can load nothing that it is not handed.
  worker: { format: 'iife', plugins: () => [licenses('licenses/worker.txt')] },
  build: {
    outDir: fileURLToPath(new URL('../dist/playground', import.meta.url)),
    emptyOutDir: true,
    modulePreload: false,
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
    chunkSizeWarningLimit: 1500,
  },
})
