// A shop of four FakeIt models, from files to JSON text, beside FakeIt itself.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { load } from 'mockweave/node'
import { figure, heading, race } from './measure.mjs'

const COUNT = 2000
const shop = fileURLToPath(new URL('../test/fakeit/shop', import.meta.url))

/** FakeIt's class, or nothing if it cannot be installed. */
function install(folder) {
  // Its Couchbase driver no longer compiles, so install scripts are skipped and the driver stubbed.
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline']
  const { status } = spawnSync('npm', ['install', '--prefix', folder, ...flags, 'fakeit@1.4'], {
    timeout: 300_000,
  })
  if (status !== 0) return undefined
  const require = createRequire(join(folder, 'index.js'))
  require.cache[require.resolve('couchbase-promises')] = { loaded: true, exports: {} }
  return require('fakeit').default
}

function checked(texts) {
  const sizes = texts.map((text) => JSON.parse(text).length)
  if (`${sizes}` !== `${Array(4).fill(COUNT)}`) throw new Error(`Made ${sizes} documents.`)
}

const folder = mkdtempSync(join(tmpdir(), 'fakeit-'))
try {
  const title = `FakeIt models: a shop of 4 models, ${COUNT} documents each`
  const FakeIt = install(folder)
  if (FakeIt) {
    const options = { root: shop, count: COUNT, log: false, spinners: false, babel_config: {} }
    const contenders = {
      fakeit: () => new FakeIt(options).generate('*.yaml', { output: 'return', spacing: 0 }),
      mockweave: async () =>
        Object.values((await load(shop, { count: COUNT })).buildSync()).map((rows) =>
          JSON.stringify(rows),
        ),
    }
    for (const work of Object.values(contenders)) checked(await work())
    const times = await race(contenders, 3)
    heading(title, times)
    figure('faster than FakeIt', times.fakeit / times.mockweave, { atLeast: 3 })
  } else {
    heading(title)
    console.log('  skipped: npm could not install fakeit@1.4')
  }
} finally {
  rmSync(folder, { recursive: true, force: true })
}
