import { missingPackage } from '../../core/errors/missing-package'
import { couchbase, type CouchbaseCollection } from '../../db/documents/couchbase'
import type { DocumentOptions } from '../../db/documents/document-adapter'
import { syncGateway } from '../../db/documents/sync-gateway'
import { findPackage } from '../find-package'
import type { Opened } from './opened'
import { refuseUrl, type Address } from './url'

const urlOf = ({ text }: Address): URL =>
  URL.canParse(text) ? new URL(text) : refuseUrl('is not valid.')

export async function openCouchbase(address: Address): Promise<Opened> {
  const url = urlOf(address)
  const [name, scope = '_default', collection] = pathOf(url)
  if (!name) refuseUrl('needs a bucket: couchbase://user:password@host/bucket.')
  const options = documentOptions(url)
  const sdk =
    findPackage<CouchbaseSdk>('couchbase') ?? missingPackage('couchbase', 'Loading Couchbase')
  const cluster = await sdk.connect(`${url.protocol}//${url.host}${url.search}`, {
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
  })
  const open = (table: string): CouchbaseCollection =>
    cluster.bucket(name).scope(scope).collection(table)
  // A scope without a collection stands for a collection for each table.
  const target = pathOf(url).length === 2 ? open : open(collection ?? '_default')
  return { adapter: couchbase(target, options), close: () => cluster.close() }
}

export async function openSyncGateway(address: Address): Promise<Opened> {
  const url = urlOf(address)
  const options = documentOptions(url)
  const [unknown] = url.searchParams.keys()
  if (unknown) refuseUrl(`has no parameter "${unknown}". It takes key and overwrite.`)
  return { adapter: syncGateway(url, options), close: async () => {} }
}

interface CouchbaseSdk {
  connect(
    address: string,
    options: { username: string; password: string },
  ): Promise<{
    bucket(name: string): { scope(name: string): { collection(name: string): CouchbaseCollection } }
    close(): Promise<void>
  }>
}

function pathOf(url: URL): string[] {
  return url.pathname.split('/').filter(Boolean).map(decodeURIComponent)
}

/** Takes `?key=` and `?overwrite` out of a URL. */
function documentOptions({ searchParams }: URL): DocumentOptions {
  const [key, overwrite] = ['key', 'overwrite'].map((name) => {
    const value = searchParams.get(name) ?? undefined
    searchParams.delete(name)
    return value
  })
  if (![undefined, '', 'true', 'false'].includes(overwrite))
    refuseUrl('takes overwrite=true or overwrite=false.')
  return { key, overwrite: overwrite === '' || overwrite === 'true' }
}
