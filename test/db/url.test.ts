import { expect, test, vi } from 'vitest'
import { otherHosts, parseDatabaseUrl } from '../../src/cli/database/url'

// These only read the text of a URL. Nothing is looked up or connected to.
test.each([
  [
    'postgres://ann:p%40ss@localhost/shop?options=a@b',
    { user: 'ann', password: 'p@ss', path: 'shop' },
  ],
  ['postgres://ann:a:b@c@localhost/my%20shop', { password: 'a:b@c', path: 'my shop' }],
  ['postgres://ann:@:5433/db?host=/run/pg', { hosts: [{ host: '/run/pg', port: 5433 }] }],
  [
    'postgres://localhost:1,[::1]:2/db',
    {
      hosts: [
        { host: 'localhost', port: 1 },
        { host: '::1', port: 2 },
      ],
    },
  ],
  ['mysql://localhost/db?socket=(/run/my.sock)', { hosts: [{ host: '/run/my.sock' }] }],
  ['file:///a%20b/x.db?connection_limit=1', { path: '/a b/x.db' }],
  ['file:./100%.db', { path: './100%.db' }],
  ['sqlite:data/app.db', { path: 'data/app.db' }],
])('%s is read', (url, parts) => {
  expect(parseDatabaseUrl(url)).toMatchObject(parts)
})

test('a file URL on Windows loses the slash before its drive', async () => {
  vi.resetModules()
  vi.doMock('node:url', async (original) => {
    const { fileURLToPath } = await original<any>()
    return { fileURLToPath: (url: string) => fileURLToPath(url, { windows: true }) }
  })
  const onWindows = await import('../../src/cli/database/url')
  expect(onWindows.parseDatabaseUrl('file:///C:/my%20app/x.db').path).toBe('C:\\my app\\x.db')
  vi.doUnmock('node:url')
})

test.each([
  ['postgres://localhost/app', []],
  ['postgres://127.0.0.1:5432,[::1]/app', []],
  ['postgres://%2Frun%2Fpostgresql/app', []],
  ['mysql://db.invalid/app?socket=/run/my.sock', []],
  ['sqlite:app.db', []],
  ['postgres://db.invalid/app', ['db.invalid']],
  ['postgres://localhost,db.invalid/app', ['db.invalid']],
  ['postgres://localhost/app?host=db.invalid', ['db.invalid']],
  ['mysql://localhost@localhost.invalid/app', ['localhost.invalid']],
  ['mysql://127.0.0.1.invalid/app', ['127.0.0.1.invalid']],
  ['postgres:///app', ['from-env.invalid']],
])('the other machines of %s are %j', (url, hosts) => {
  vi.stubEnv('PGHOST', 'from-env.invalid')
  expect(otherHosts(parseDatabaseUrl(url))).toEqual(hosts)
  vi.unstubAllEnvs()
})
