import { isPlain, type Plain } from '../../core/data/plain'
import { show } from '../../core/errors/show'
import { stopIfAborted } from '../../sql/failure'
import { KEY_TAKEN, type Delivery, type Document } from './document-adapter'
import { isPassing, RequestFailure, type Post } from './gateway-client'

/** A document with its JSON, which has `_id` and no `_rev`. */
export interface Parcel extends Document {
  json: string
  /** The revision to replace. */
  rev?: string
}

/** The reply's entry for one document. Sync Gateway gives no `ok`, and CouchDB no `status`. */
interface Outcome {
  id?: string
  error?: unknown
  name?: string
  reason?: string
  message?: string
  status?: number
}

interface Courier {
  post: Post
  retries: number
  overwrite: boolean
}

const FIRST_PAUSE_MS = 200
const LONGEST_PAUSE_MS = 5000

/** Sends one request's worth of documents, and again those that met a passing fault. */
export async function sendBulk(
  courier: Courier,
  parcels: Parcel[],
  delivery: Delivery,
): Promise<void> {
  const { signal } = delivery
  const refused: string[] = []
  let left = parcels
  let fault = ''
  for (let attempt = 0; left.length > 0; attempt++) {
    if (attempt > courier.retries) {
      const tries = `${attempt} ${attempt === 1 ? 'try' : 'tries'}`
      throw new Error(`${fault} Gave up after ${tries}; ${left.length} more may have been stored.`)
    }
    if (attempt > 0) await pause(FIRST_PAUSE_MS * 2 ** (attempt - 1), signal)
    try {
      // A request that failed may still have been carried out, and must not be taken for a conflict.
      if (attempt > 0 || courier.overwrite)
        left = await compare(courier, left, delivery, attempt > 0)
      const outcomes = await bulkDocs(courier, left, signal)
      const sent = left
      left = []
      for (const parcel of sent) {
        const { error, name, reason, message, status } = outcomes.get(parcel.key)!
        const kind = typeof error === 'string' ? error : name
        const said = error ? `${show(parcel.key)} (${kind}: ${reason ?? message})` : ''
        // After a failed request, a conflict may be with that request, arriving late.
        const doubtful = kind === 'conflict' && attempt > 0 && attempt < courier.retries
        if (!error) delivery.confirm(1)
        else if (isPassing(status) || doubtful) {
          left.push(parcel)
          fault = `the server refused ${said}.`
        } else refused.push(said)
      }
    } catch (error) {
      if (!(error instanceof RequestFailure && error.passing)) throw error
      fault = error.message
    }
  }
  if (refused.length > 0) throw new Error(refusal(refused))
}

async function bulkDocs(
  { post }: Courier,
  parcels: Parcel[],
  signal?: AbortSignal,
): Promise<Map<string | undefined, Outcome>> {
  if (parcels.length === 0) return new Map()
  const docs = parcels.map(({ json, rev }) =>
    rev ? `{"_rev":${JSON.stringify(rev)},${json.slice(1)}` : json,
  )
  const reply = await post('_bulk_docs', `{"docs":[${docs.join(',')}]}`, signal)
  const entries = Array.isArray(reply) ? (reply.filter(isPlain) as Outcome[]) : []
  const outcomes = new Map(entries.map((outcome) => [outcome.id, outcome]))
  if (parcels.every(({ key }) => outcomes.has(key))) return outcomes
  throw new Error('the reply does not account for every document. Is that the URL of a database?')
}

/** Reads what the store has under these keys, and returns the documents that are still to be sent. */
async function compare(
  { post, overwrite }: Courier,
  parcels: Parcel[],
  { signal, confirm }: Delivery,
  resent: boolean,
): Promise<Parcel[]> {
  const keys = JSON.stringify({ keys: parcels.map(({ key }) => key) })
  const reply = await post(`_all_docs?include_docs=${resent}`, keys, signal).catch((error) => {
    // A gateway may forbid it. Conflicts then show as what they seem.
    if (!overwrite && error instanceof RequestFailure && !error.passing) return undefined
    throw error
  })
  type Row = { key: string; value?: { rev: string; deleted?: boolean }; doc?: Plain }
  const stored = new Map((reply as { rows?: Row[] })?.rows?.map((row) => [row.key, row]))
  return parcels.flatMap((parcel) => {
    const { value, doc } = stored.get(parcel.key) ?? {}
    if (!doc || contentOf(doc) !== contentOf(parcel.body))
      return overwrite && !value?.deleted ? { ...parcel, rev: value?.rev } : parcel
    confirm(1)
    return []
  })
}

/** A document's JSON with its keys in order, and without the store's own. */
function contentOf(document: Plain): string {
  return JSON.stringify(document, (_, value: unknown) => {
    if (!isPlain(value)) return value
    const own = Object.entries(value).filter(([key]) => value !== document || key[0] !== '_')
    return Object.fromEntries(own.sort(([a], [b]) => (a < b ? -1 : 1)))
  })
}

function refusal(refused: string[]): string {
  const more = refused.length > 3 ? ` and ${refused.length - 3} more` : ''
  const cure = refused.some((said) => said.includes('(conflict:')) ? ` ${KEY_TAKEN}` : ''
  return `the server refused ${refused.slice(0, 3).join(', ')}${more}.${cure}`
}

async function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  stopIfAborted(signal)
  await new Promise<void>((resolve) => {
    const timer = setTimeout(done, Math.min(milliseconds, LONGEST_PAUSE_MS))
    function done(): void {
      clearTimeout(timer)
      signal?.removeEventListener('abort', done)
      resolve()
    }
    signal?.addEventListener('abort', done)
  })
  stopIfAborted(signal)
}
