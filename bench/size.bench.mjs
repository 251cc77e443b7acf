// What `import { mocker } from 'mockweave'` adds to an application's bundle.
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { figure, heading } from './measure.mjs'

const { outputFiles } = await build({
  stdin: { contents: "export { mocker } from 'mockweave'", resolveDir: import.meta.dirname },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
})
heading('The core in a bundle')
figure('minified and gzipped', gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000, {
  atMost: 40,
  unit: 'kB',
})
