import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const source = fileURLToPath(new URL('src', import.meta.url))
const slow = { testTimeout: 300_000, hookTimeout: 300_000, fileParallelism: false }
const apart = ['docs', 'integration', 'browser', 'package', 'promises']
// Its files share one load of the two builds.
const promises = { globalSetup: 'test/promises/setup.ts', isolate: false }

export default defineConfig({
  resolve: {
    alias: [
      { find: /^mockweave$/, replacement: `${source}/index.ts` },
      { find: /^mockweave\/(\w+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts', 'examples/*.test.ts'],
          exclude: ['**/node_modules/**', ...apart.map((name) => `test/${name}/**`)],
          maxWorkers: '100%',
          testTimeout: 120_000,
          hookTimeout: 120_000,
          typecheck: {
            include: ['test/**/*.test-d.ts'],
            tsconfig: 'test/tsconfig.json',
          },
        },
      },
      ...apart.map((name) => ({
        extends: true,
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          exclude: ['**/node_modules/**'],
          ...slow,
          ...(name === 'promises' && promises),
        },
      })),
    ],
  },
})
