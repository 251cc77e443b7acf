import { fileURLToPath } from 'node:url'
import { defineConfig, runnerImport } from 'vite'
import { licenses } from './build/licenses.ts'
import { localeEntries, localeFiles } from './build/locales.ts'

/** Loads a file that imports from src, whose imports Node cannot resolve by itself. */
async function load<T>(path: string): Promise<T> {
  return (await runnerImport<T>(fileURLToPath(new URL(path, import.meta.url)))).module
}

const { libraryPaths } =
  await load<typeof import('./build/library-paths')>('build/library-paths.ts')
const { vocabulary } = await load<typeof import('./build/vocabulary')>('build/vocabulary.ts')

const noNode = fileURLToPath(new URL('src/no-node.ts', import.meta.url))

export default defineConfig({
  base: './',
  plugins: [localeFiles(), licenses(() => 'page')],
  resolve: { alias: { lilconfig: noNode, os: noNode, 'node:v8': noNode } },
  define: { LOCALES: localeEntries(), LIBRARY_PATHS: libraryPaths(), VOCABULARY: vocabulary() },
  // Classic scripts, since the sandbox can load nothing that it is not handed.
  worker: {
    format: 'iife',
    plugins: () => [licenses((entry) => (entry === 'main' ? 'worker' : entry))],
  },
  build: {
    outDir: fileURLToPath(new URL('../dist/playground', import.meta.url)),
    emptyOutDir: true,
    modulePreload: false,
    reportCompressedSize: false,
    rolldownOptions: { checks: { pluginTimings: false } },
    chunkSizeWarningLimit: 1500,
  },
})
