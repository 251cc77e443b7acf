import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { load, write } from 'mockweave/node'

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** A process whose output is kept in `log`. */
function start(command, args, env) {
  const stdio = ['ignore', 'pipe', 'inherit']
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio })
  child.log = ''
  child.stdout.on('data', (text) => (child.log += text))
  child.ended = new Promise((resolve) => child.on('close', resolve).on('error', resolve))
  child.prints = async (pattern) => {
    while (!pattern.test(child.log)) {
      const outcome = await Promise.race([once(child.stdout, 'data'), child.ended])
      assert.ok(Array.isArray(outcome), `${command} ended early (${outcome}): ${child.log}`)
    }
    return pattern.exec(child.log)
  }
  return child
}

test(
  'two workers, one killed midway, give the bytes of one run',
  { timeout: 240_000 },
  async (t) => {
    const folder = await mkdtemp(join(tmpdir(), 'mockweave-bullmq-'))
    const children = []
    const run = (...args) => children[children.push(start(...args)) - 1]
    t.after(async () => {
      for (const child of children.reverse()) {
        child.kill('SIGKILL')
        await child.ended
      }
      await rm(folder, { recursive: true })
    })

    const port = await freePort()
    const settings = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder]
    await run('redis-server', settings).prints(/Ready to accept/)
    const node = (args, env) =>
      run(process.execPath, args, { REDIS_URL: `redis://127.0.0.1:${port}`, LOCK_MS: 3000, ...env })

    // Slowed, so that it is sure to be inside a shard when it dies.
    const doomed = node(['worker.js'], { RATE: 50 })
    const generate = node(['generate.js', 'shop.yaml', join(folder, 'joined'), '8'])
    const [, shard] = await doomed.prints(/(shard \d\/8): \d+ rows/)
    const survivor = node(['worker.js'])
    await survivor.prints(/rows/)
    doomed.kill('SIGKILL')

    assert.equal(await generate.ended, 0)
    assert.doesNotMatch(doomed.log, /done/)
    await survivor.prints(new RegExp(`${shard}: done`))

    await write(await load('shop.yaml'), { out: join(folder, 'single/'), format: 'ndjson' })
    const files = (await readdir(join(folder, 'joined'))).sort()
    assert.deepEqual(files, ['customer.ndjson', 'order.ndjson'])
    for (const file of files) {
      const [joined, single] = await Promise.all(
        ['joined', 'single'].map((run) => readFile(join(folder, run, file))),
      )
      assert.ok(single.length > 0 && joined.equals(single), `${file} differs`)
    }
  },
)
