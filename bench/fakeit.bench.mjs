// A shop of four FakeIt models, from files to JSON text, beside FakeIt itself.
// Each has a process of its own: FakeIt's polyfills slow down all array spreading in theirs.
import { fork, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { figure, heading, race } from './measure.mjs'

const COUNT = 5000
const TITLE = `FakeIt models: a shop of 4 models, ${COUNT} documents each`
const shop = fileURLToPath(new URL('../test/fakeit/shop', import.meta.url))

/** Each gives the JSON text of every model. */
const contenders = {
  fakeit(folder) {
    const require = createRequire(join(folder, 'index.js'))
    // Its Couchbase driver is not compiled, and not needed.
    require.cache[require.resolve('couchbase-promises')] ??= { loaded: true, exports: {} }
    const FakeIt = require('fakeit').default
    const options = { root: shop, count: COUNT, log: false, spinners: false, babel_config: {} }
    return new FakeIt(options).generate('*.yaml', { output: 'return', spacing: 0 })
  },
  async mockweave() {
    const { load } = await import('mockweave/node')
    const db = (await load(shop, { count: COUNT })).buildSync()
    return Object.values(db).map((rows) => JSON.stringify(rows))
  },
}

function serve(name, folder) {
  let checked = false
  process.on('message', async () => {
    const texts = await contenders[name](folder)
    // Only in the round that warms up.
    if (!checked) {
      const sizes = texts.map((text) => JSON.parse(text).length)
      checked = `${sizes}` === `${Array(4).fill(COUNT)}`
      if (!checked) throw new Error(`${name} made ${sizes} documents.`)
    }
    process.send('done')
  })
}

function install(folder) {
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline']
  const args = ['install', '--prefix', folder, ...flags, 'fakeit@1.4']
  return spawnSync('npm', args, { timeout: 300_000 }).status === 0
}

async function measure(folder) {
  const children = Object.keys(contenders).map((name) => {
    const child = fork(fileURLToPath(import.meta.url), [name, folder])
    const ended = once(child, 'exit').then(() => new Error(`${name} stopped.`))
    const work = async () => {
      child.send('run')
      const answer = await Promise.race([once(child, 'message'), ended])
      if (answer instanceof Error) throw answer
    }
    return { name, child, work }
  })
  try {
    const times = await race(Object.fromEntries(children.map(({ name, work }) => [name, work])), 3)
    heading(TITLE, times)
    figure('faster than FakeIt', times.fakeit / times.mockweave, { atLeast: 3 })
  } finally {
    for (const { child } of children) child.kill()
  }
}

if (process.send) serve(...process.argv.slice(2))
else {
  const folder = mkdtempSync(join(tmpdir(), 'fakeit-'))
  try {
    if (install(folder)) await measure(folder)
    else heading(`${TITLE}\n  skipped: npm could not install fakeit@1.4`)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
