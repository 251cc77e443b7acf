// What `import { mocker }` adds to an application's bundle.
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { figure, heading } from './measure.mjs'

async function kilobytes(entry) {
  const { outputFiles } = await build({
    stdin: { contents: `export { mocker } from '${entry}'`, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000
}

heading('In a bundle, minified and gzipped')
figure('mockweave', await kilobytes('mockweave'), { atMost: 40, unit: 'kB' })
figure('mockweave/full, with its libraries', await kilobytes('mockweave/full'), { unit: 'kB' })
