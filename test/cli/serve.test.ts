import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { client } from '../api/support'
import { mockweave, run, SHOP } from './run'

const until = <T>(check: () => T) => vi.waitFor(check, { timeout: 30_000, interval: 25 })

function folderWith(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'mockweave-serve-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  // By a rename, as editors save.
  const save = (name: string, text: string) => {
    writeFileSync(join(folder, '.saving'), text)
    renameSync(join(folder, '.saving'), join(folder, name))
  }
  for (const [name, text] of Object.entries(files)) save(name, text)
  return { folder, save }
}

async function serve(files: Record<string, string>, flags = '') {
  const { folder, save } = folderWith(files)
  const { seen, child, done } = mockweave(folder, `serve --port 0 ${flags}`)
  // Given the chance, a watcher ends its own processes.
  onTestFinished(async () => void (child.kill(), await done))
  const port = await until(() => / at http:.*:(\d+)/.exec(seen.err)![1])
  const ask = client(fetch, `http://127.0.0.1:${port}`)
  /** fetch would tidy the path, and would not send another Host. */
  const statusOf = (path: string, headers = {}) =>
    new Promise((resolve, reject) => {
      request({ host: '127.0.0.1', port, path, headers }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on('error', reject)
        .end()
    })
  return { folder, save, seen, child, done, port, ask, statusOf }
}

test('serves what generate writes for the same flags, on loopback', async () => {
  const flags = '--seed 5 --count user=7 --locale de'
  const { folder, ask, seen, port } = await serve({ 'mockweave.yaml': SHOP }, `${flags} --delay 1`)
  expect(seen.err).toContain(`Serving user (7), order (4) at http://127.0.0.1:${port}/`)
  expect((await ask('/db')).body).toEqual(JSON.parse((await run(folder, `generate ${flags}`)).out))
  expect((await ask('POST /user/1/order', {})).body).toEqual({ id: 5, userId: 1 })
  expect(await run(folder, `serve --port ${port}`)).toMatchObject({
    code: 2,
    err: expect.stringContaining('is in use'),
  })
})

test('answers only this machine and its pages, sends no file, and outlives bad requests', async () => {
  const model = `inputs: { secret: secret.csv }\n${SHOP}      secretId: { hasOne: secret, get: id }\n`
  const files = { 'mockweave.yaml': model, 'secret.csv': 'id,word\n1,hidden\n' }
  const { ask, statusOf, port } = await serve(files, '--origin https://app.example/page')

  for (const host of ['localhost', `localhost:${port}`, 'app.localhost', `[::1]:${port}`]) {
    expect([host, await statusOf('/user', { host })]).toEqual([host, 200])
  }
  for (const host of ['evil.example', `localhost.evil.example:${port}`, '127.0.0.1.evil.example']) {
    expect([host, await statusOf('/user', { host })]).toEqual([host, 403])
  }
  for (const origin of ['http://localhost:5173', 'https://127.0.0.1', 'https://app.example']) {
    const asked = { origin, 'access-control-request-headers': 'authorization' }
    const [preflight, read] = [
      await ask('OPTIONS /user/1', undefined, asked),
      await ask('/nothing', undefined, asked),
    ]
    expect([preflight.status, preflight.headers.get('access-control-allow-headers')]).toEqual([
      204,
      'authorization',
    ])
    expect(read.headers.get('access-control-allow-origin')).toBe(origin)
  }
  for (const origin of ['https://evil.example', 'http://localhost.evil.example', 'null']) {
    const { status, headers } = await ask('POST /user', '{}', { origin })
    expect([status, headers.has('access-control-allow-origin')]).toEqual([403, false])
  }

  for (const path of [
    '/mockweave.yaml',
    '/secret.csv',
    '/secret',
    '/../mockweave.yaml',
    '/%2e%2e/x',
    '/user/%',
    '/order?_expand=secret',
  ]) {
    expect([path, await statusOf(path)]).toEqual([path, expect.toBeOneOf([400, 404])])
  }
  for (const path of ['/', '/db', '/openapi.json'])
    expect(JSON.stringify((await ask(path)).body)).not.toContain('hidden')
  expect((await ask('/order?secretId.word_like=h')).body).toEqual([])
  expect((await ask('POST /order', { secretId: 2 })).status).toBe(422)

  expect((await ask('POST /user', '{')).status).toBe(400)
  expect((await ask('POST /user', ' '.repeat(11 * 2 ** 20))).status).toBe(413)
  expect((await ask('/user')).body).toHaveLength(3)
})

test('--watch follows a model and its input, and keeps the last good data over a broken edit', async () => {
  const model = `inputs: { size: size.csv }\n${SHOP}      size: { hasOne: size, get: name }\n`
  const { ask, save, seen, child, done } = await serve(
    { 'mockweave.yaml': model, 'size.csv': 'name\nS\n' },
    '--watch',
  )
  const users = (await ask('/user')).body
  await ask('PATCH /order/1', { note: 'kept' })

  save('mockweave.yaml', model.replace('hasOne: user', 'hasOne: users'))
  await until(() => expect(seen.err).toMatch(/error: mockweave.yaml:12:.*"users".*\nStill serving/))
  expect((await ask('/order/1')).body.note).toBe('kept')

  save('mockweave.yaml', model.replace('count: 4', 'count: 2'))
  await until(async () => expect((await ask('/order')).body).toHaveLength(2))
  expect((await ask('/user')).body).toEqual(users)

  save('size.csv', 'name\nXL\n')
  await until(async () => expect((await ask('/order/1')).body.size).toBe('XL'))

  child.kill('SIGTERM')
  expect((await done).code).toBe(143)
  await expect(ask('/user')).rejects.toThrow()
})

test('--watch follows what a module imports, past an edit that never ends', async () => {
  const model = `import { mocker } from 'mockweave'
    import { name } from './name.mjs'
    export default mocker().schema('pet', { name: { static: name } }, 1)`
  const named = (name: string) => `export const name = '${name}'`
  const { ask, save, seen } = await serve(
    { 'mockweave.mjs': model, 'name.mjs': named('Rex') },
    '--watch',
  )
  save('name.mjs', `(await import('node:fs')).writeSync(2, 'looping'); for (;;); ${named('None')}`)
  await until(() => expect(seen.err).toContain('looping'))
  expect((await ask('/pet')).body).toEqual([{ name: 'Rex' }])
  save('name.mjs', named('Tom'))
  await until(async () => expect((await ask('/pet')).body).toEqual([{ name: 'Tom' }]))
})
