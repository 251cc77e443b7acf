import { checkOptionNames } from '../../core/data/options'
import type { Adapter } from '../../sql/adapter'
import { splitByWeight } from '../../sql/split'
import { sendBulk, type Parcel } from './bulk-docs'
import { atLeast, documentAdapter, type Document, type DocumentOptions } from './document-adapter'
import { gatewayClient, type GatewayAccess } from './gateway-client'

export interface SyncGatewayOptions extends DocumentOptions, GatewayAccess {
  /** How often to try again after a time-out, a lost connection or a busy server. Default: 3. */
  retries?: number
}

const OPTIONS = ['key', 'overwrite', 'username', 'password', 'headers', 'timeout', 'retries']
/** Characters of JSON in one request. */
const MAX_REQUEST = 1_000_000

/**
 * Loads a Sync Gateway database, or another that speaks CouchDB's `_bulk_docs`. There is no
 * transaction; a failure is a `PartialLoadError`.
 *
 * @example
 * await insert(mock, syncGateway('http://localhost:4984/shop', { username, password, key: 'id' }))
 */
export function syncGateway(url: string | URL, options: SyncGatewayOptions = {}): Adapter {
  checkOptionNames(options, 'syncGateway', OPTIONS)
  const courier = {
    post: gatewayClient(url, options),
    retries: atLeast(0, 'retries', options.retries ?? 3),
    overwrite: !!options.overwrite,
  }
  return documentAdapter(options, async (delivery) => {
    const requests = splitByWeight(delivery.documents.map(pack), MAX_REQUEST, (p) => p.json.length)
    for (const parcels of requests) await sendBulk(courier, parcels, delivery)
  })
}

function pack({ key, body }: Document): Parcel {
  return { key, body, json: JSON.stringify({ ...body, _id: key, _rev: undefined }) }
}
