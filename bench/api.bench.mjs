// `mockweave serve` beside json-server 0.17: each in its own process, with the same rows, over loopback.
import assert from 'node:assert'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { json as readJson } from 'node:stream/consumers'
import { figure, heading, race } from './measure.mjs'

const ROWS = 100_000
const model = `
seed: 1
schemas:
  users:
    count: 5000
    fields:
      id: { incrementalId: 1 }
      name: { faker: person.fullName }
  posts:
    count: ${ROWS}
    fields:
      id: { incrementalId: 1 }
      userId: { hasOne: users, get: id }
      title: { faker: lorem.sentence }
      views: { int: { max: 1000000 } }
      at: { date: true }
`
// With the middleware that its command has, but for the log.
const jsonServer = `
  const { create, defaults, router } = require('json-server')
  const server = create().use(defaults({ logger: false }), router(require(process.argv[1]))).listen(0, '127.0.0.1', () =>
    console.error('at http://127.0.0.1:' + server.address().port + '/'))`

const folder = mkdtempSync(join(tmpdir(), 'mockweave-bench-'))
const [yaml, json] = ['model.yaml', 'db.json'].map((name) => join(folder, name))
const cli = join(import.meta.dirname, '../dist/cli.js')
const children = []
process.on('exit', () => {
  for (const child of children) child.kill()
  rmSync(folder, { recursive: true })
})

async function start(...args) {
  const child = spawn(process.execPath, args, { cwd: import.meta.dirname })
  children.push(child)
  const [said] = await once(child.stderr, 'data')
  return /at (http\S+)/.exec(said)?.[1] ?? assert.fail(`${said}`)
}

// fetch would add a millisecond of its own to each request.
const ask = async (url) => readJson((await once(get(url), 'response'))[0])

writeFileSync(yaml, model)
execFileSync(process.execPath, [cli, 'generate', yaml, '--quiet', '--out', json])
const urls = {
  mockweave: await start(cli, 'serve', yaml, '--port', '0'),
  'json-server': await start('-e', jsonServer, json),
}

async function compare(title, requests, pathOf, target) {
  const answers = {}
  const contenders = Object.entries(urls).map(([server, url]) => {
    const bodies = (answers[server] = [])
    const work = async () => {
      for (let i = 0; i < requests; i++) bodies.push(await ask(url + pathOf(bodies.length)))
    }
    return [server, work]
  })
  const times = await race(Object.fromEntries(contenders), 5, { collect: false })
  assert.deepEqual(answers.mockweave, answers['json-server'])
  const each = Object.entries(times).map(([server, time]) => [server, time / requests])
  heading(`100,000 rows, ${title}`, Object.fromEntries(each))
  figure("speed over json-server's", times['json-server'] / times.mockweave, target)
}

const byId = (n) => `posts/${1 + ((n * 7919) % ROWS)}`
const byKey = (n) => `posts?userId=${1 + ((n * 7919) % 5000)}`
const sorted = (n) => `posts?_sort=${['title', 'views', 'at'][n % 3]}&_page=${n + 1}`

// Until Node has compiled its own HTTP code, that is most of a short request's time.
await compare("one of a server's first 300 requests by id", 50, byId)
for (const url of Object.values(urls)) for (let i = 0; i < 3000; i++) await ask(`${url}users/1`)

await compare('one request by id', 50, byId, { atLeast: 10 })
await compare('one request by foreign key', 50, byKey, { atLeast: 10 })
await compare('one request for a sorted page', 3, sorted, { atLeast: 10 })
process.exit()
