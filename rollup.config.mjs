import { copyFileSync, rmSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import dts from 'rollup-plugin-dts'
import esbuild from 'rollup-plugin-esbuild'

const entries = {
  index: 'src/index.ts',
  full: 'src/full/index.ts',
  testing: 'src/testing/index.ts',
  node: 'src/node/index.ts',
  db: 'src/db/index.ts',
}
// Vitest itself cannot be loaded with require().
const moduleEntries = { ...entries, vitest: 'src/vitest/index.ts' }
const programs = { cli: 'src/cli/main.ts', worker: 'src/node/worker.ts' }

const external = (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('src/')
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name].${extension}`,
  chunkFileNames: `chunks/[name]-[hash].${extension}`,
  hoistTransitiveImports: false,
  exports: 'named',
  interop: 'auto',
  esModule: true,
})
const compile = (options) => esbuild({ target: 'es2022', ...options })

const prepareFolder = {
  name: 'prepare-folder',
  buildStart: () => rmSync('dist', { recursive: true, force: true }),
  writeBundle: () => copyFileSync('src/files/model/model.schema.json', 'dist/model.schema.json'),
}

// Node parses a CommonJS package three times to `import` it, and once to `require` it.
const REQUIRED = ['chance', 'randexp']
const requireCommonJs = {
  name: 'require-commonjs',
  buildStart() {
    for (const name of REQUIRED) {
      const source = `const library = require('${name}')\nmodule.exports = library\n`
      this.emitFile({ type: 'asset', fileName: `chunks/${name}.cjs`, source })
    }
  },
  renderChunk(code, { fileName }) {
    const folder = fileName.startsWith('chunks/') ? '.' : './chunks'
    const imports = new RegExp(`^(import \\w+ from )'(${REQUIRED.join('|')})'`, 'gm')
    return code.replace(imports, `$1'${folder}/$2.cjs'`)
  },
}

const code = [
  {
    input: { ...moduleEntries, ...programs },
    output: output('es', 'js'),
    external,
    plugins: [compile(), prepareFolder, requireCommonJs],
  },
  { input: entries, output: output('cjs', 'cjs'), external, plugins: [compile()] },
  {
    input: entries.index,
    output: { file: 'dist/mockweave.min.js', format: 'iife', name: 'mockweave', exports: 'named' },
    plugins: [compile({ minify: true })],
  },
]
const declarations = {
  input: moduleEntries,
  output: [output('es', 'd.ts'), output('es', 'd.cts')],
  external,
  plugins: [dts()],
}

export default process.env.ONLY_JS ? code : [...code, declarations]
