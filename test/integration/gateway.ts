import { once } from 'node:events'
import { ownPackages } from './packages'

const require = ownPackages()

/** express-pouchdb in memory, behind a password and a queue of faults for `_bulk_docs`. */
export async function startGateway(password: string) {
  const PouchDB = require('pouchdb-core')
    .plugin(require('pouchdb-adapter-memory'))
    .plugin(require('pouchdb-mapreduce'))
    .plugin(require('pouchdb-replication'))
    .defaults({ adapter: 'memory' })
  const faults: ((request: any, response: any, next: () => void) => void)[] = []
  const basic = `Basic ${Buffer.from(`ann:${password}`).toString('base64')}`
  const server = require('express')()
    .use((request: any, response: any, next: () => void) => {
      if (![basic, 'Bearer token'].includes(request.headers.authorization))
        return response.status(401).json({ error: 'Unauthorized', reason: 'Invalid login' })
      const fault = request.path.endsWith('_bulk_docs') ? faults.shift() : undefined
      return fault ? fault(request, response, next) : next()
    })
    .use(require('express-pouchdb')(PouchDB, { mode: 'minimumForPouchDB', inMemoryConfig: true }))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')

  const origin = `http://127.0.0.1:${server.address().port}`
  const call = async (method: string, path: string): Promise<any> =>
    (await fetch(origin + path, { method, headers: { authorization: basic } })).json()
  return {
    url: `${origin}/shop`,
    faults,
    async reset() {
      faults.length = 0
      await call('DELETE', '/shop')
      await call('PUT', '/shop')
    },
    async documents(): Promise<any[]> {
      const { rows } = await call('GET', '/shop/_all_docs?include_docs=true')
      return rows.map(({ doc }: any) => doc)
    },
    stop: () => (server.close().closeAllConnections(), once(server, 'close')),
  }
}
