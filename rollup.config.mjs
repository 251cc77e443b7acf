import { copyFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import dts from 'rollup-plugin-dts'
import esbuild from 'rollup-plugin-esbuild'

const entries = {
  index: 'src/index.ts',
  full: 'src/full/index.ts',
  testing: 'src/testing/index.ts',
  node: 'src/node/index.ts',
  db: 'src/db/index.ts',
  api: 'src/api/index.ts',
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
}

const writeModelSchema = {
  name: 'write-model-schema',
  async buildStart() {
    const entryPoints = ['src/files/model/json-schema/model.ts']
    const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false })
    const { modelSchema } = await import(
      `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
    )
    const source = `${JSON.stringify(modelSchema(), null, 2)}\n`
    this.emitFile({ type: 'asset', fileName: 'model.schema.json', source })
  },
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

// Faker is published only as ES modules, which Jest's `require` cannot load. So the CommonJS entries
// get a copy of it in their own format, file for file.
const fakerAsCommonJs = {
  name: 'faker-as-commonjs',
  renderChunk(code, { fileName }) {
    const folder = fileName.startsWith('chunks/') ? '..' : '.'
    const loads = /(?<!resolve)(\(\s*(?:\/\*.*?\*\/\s*)?['`])@faker-js\/faker(?=\/locale\/)/g
    return code.replace(loads, `$1${folder}/faker`)
  },
  async writeBundle() {
    const from = dirname(fileURLToPath(import.meta.resolve('@faker-js/faker')))
    const files = readdirSync(from, { recursive: true }).filter((name) => name.endsWith('.js'))
    await build({
      entryPoints: files.filter((name) => name !== 'index.js').map((name) => join(from, name)),
      outdir: 'dist/faker',
      format: 'cjs',
      charset: 'utf8',
      minifyWhitespace: true,
      tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
    })
    writeFileSync('dist/faker/package.json', '{ "type": "commonjs" }\n')
    copyFileSync(join(from, '../LICENSE'), 'dist/faker/LICENSE')
  },
}

const code = [
  {
    input: { ...moduleEntries, ...programs },
    output: output('es', 'js'),
    external,
    plugins: [compile(), prepareFolder, writeModelSchema, requireCommonJs],
  },
  {
    input: entries,
    // Jest refuses `import()` in CommonJS.
    output: { ...output('cjs', 'cjs'), dynamicImportInCjs: false },
    external,
    plugins: [compile(), fakerAsCommonJs],
  },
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
