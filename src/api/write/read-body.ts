import { MAX_DEPTH } from '../../core/data/copier'
import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { reasonOf, show } from '../../core/errors/show'
import { refuse } from '../refusal'

/** json-server's limit too. */
const MAX_BYTES = 10 * 1024 * 1024

/** The fields that a request sends, as JSON or as a form. */
export async function readBody(request: Request): Promise<Plain> {
  const text = await textOf(request)
  if (!text.trim()) return {}
  const type = request.headers.get('content-type') ?? ''
  if (type.startsWith('multipart/'))
    refuse(400, 'The body is multipart. Send JSON, or a form as URLSearchParams.')
  // curl calls anything that it is given with -d a form.
  const form = type.includes('urlencoded') && !/^\s*[{[]/.test(text)
  const body = form ? parseForm(text) : parseJson(text)
  if (!isPlain(body)) refuse(400, `The body must be one object of fields, not ${show(body)}.`)
  checkValue(body, 0)
  return body
}

async function textOf(request: Request): Promise<string> {
  const tooLarge = (): never => refuse(413, 'A body may be 10 MB at most.')
  if (Number(request.headers.get('content-length')) > MAX_BYTES) tooLarge()
  // Firefox has no request.body.
  const reader = (request.body ?? (await request.blob()).stream()).getReader()
  const decoder = new TextDecoder('utf-8', { fatal: true })
  for (let text = '', size = 0; ;) {
    const { done, value } = await reader.read().catch(() => refuse(400, 'The body was cut short.'))
    if ((size += value?.length ?? 0) > MAX_BYTES) tooLarge()
    try {
      text += decoder.decode(value, { stream: !done })
    } catch {
      refuse(400, 'The body is not UTF-8.')
    }
    if (done) return text
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    return refuse(400, `The body is not JSON: ${reasonOf(error)}`)
  }
}

function parseForm(text: string): Plain {
  const fields = new Map<string, string[]>()
  for (const [key, value] of new URLSearchParams(text)) {
    if (!fields.get(key)?.push(value)) fields.set(key, [value])
  }
  return Object.fromEntries(
    Array.from(fields, ([key, all]) => [key, all.length > 1 ? all : all[0]]),
  )
}

function checkValue(value: unknown, depth: number): void {
  if (value === Infinity || value === -Infinity)
    refuse(400, 'The body has a number that is too large.')
  if (!isObject(value)) return
  if (depth > MAX_DEPTH) refuse(400, `The body is nested more than ${MAX_DEPTH} levels deep.`)
  if (Array.isArray(value)) return value.forEach((item) => checkValue(item, depth + 1))
  for (const key of Object.keys(value)) {
    if (key.includes('__proto__')) refuse(400, `${show(key)} cannot name a field.`)
    checkValue(value[key], depth + 1)
  }
}
