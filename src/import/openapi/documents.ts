import { getOwn, isObject, isPlain, type Plain } from '../../core/data/plain'
import { parseJson } from '../../files/inputs/json'
import { refuseFile } from '../../files/model/file-error'
import { parseYaml } from '../../files/model/parse-yaml'
import type { Source } from '../imported-model'

/** A value in one of the files of a schema. */
export interface Located {
  file: string
  /** The keys that lead to it. */
  pointer: string[]
  value: unknown
}

/** Reads a file that a `$ref` names; nothing when there is none. */
export type Open = (file: string) => string | undefined

const REMOTE = /^(?:[a-z][a-z\d+.-]+:|[\\/]{2})/i

/** The files of one schema, each read when a `$ref` first leads to it. */
export class Documents {
  private readonly roots = new Map<string, unknown>()
  /** By `$id`, and by file and `$anchor`. */
  private readonly named = new Map<string, Located>()
  readonly given: Located[]

  constructor(
    sources: Source[],
    private readonly open?: Open,
  ) {
    this.given = sources.map(({ file, text }) => this.add(normalised(file), text))
  }

  /** What a `$ref` in a file names. Nothing is ever fetched. */
  resolve(ref: string, from: string): Located {
    const refuse = (problem: string): never =>
      refuseFile({ file: from }, `$ref "${ref}" ${problem}`)
    const [address, fragment = ''] = ref.split('#').map(decoded)
    let start = this.named.get(address) ?? this.named.get(absolute(address, this.roots.get(from)))
    if (!start && REMOTE.test(address)) {
      refuse(
        'is remote, and nothing is fetched. Save that file beside this one, and refer to it by its path.',
      )
    }
    if (!start) {
      const file =
        address === '' ? from : normalised(address[0] === '/' ? address : `${from}/../${address}`)
      if (!this.roots.has(file)) {
        this.add(
          file,
          this.open?.(file) ??
            refuse(
              this.open
                ? `names ${file}, and there is no such file.`
                : 'names another file, which cannot be read here. Put its schemas in this one.',
            ),
        )
      }
      start = { file, pointer: [], value: this.roots.get(file) }
    }
    if (fragment !== '' && fragment[0] !== '/') {
      return (
        this.named.get(`${start.file}#${fragment}`) ??
        refuse('names an anchor that is not defined.')
      )
    }
    const keys = fragment
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
    const value = keys.reduce(
      (at, key) => (isObject(at) ? getOwn(at, key) : undefined),
      start.value,
    )
    if (value === undefined)
      refuse(`leads nowhere${start.file === from ? '' : ` in ${start.file}`}. Check its spelling.`)
    return { file: start.file, pointer: [...start.pointer, ...keys], value }
  }

  private add(file: string, text: string): Located {
    const root = { file, pointer: [], value: parsed(text, file) }
    this.roots.set(file, root.value)
    if (/\$(?:id|anchor|dynamicAnchor)\b|"id"\s*:\s*"/.test(text)) this.index(root)
    return root
  }

  private index(at: Located): void {
    if (!isObject(at.value)) return
    const { $id, id, $schema, $anchor, $dynamicAnchor } = at.value as Plain
    const own = $id ?? ($schema && id)
    const anchors = [$anchor, $dynamicAnchor, `${own}`[0] === '#' && `${own}`.slice(1)]
    for (const name of anchors)
      if (typeof name === 'string') this.named.set(`${at.file}#${name}`, at)
    if (typeof own === 'string' && /^[^#]/.test(own)) this.named.set(own.replace(/#$/, ''), at)
    for (const [key, value] of Object.entries(at.value)) {
      if (isObject(value)) this.index({ file: at.file, pointer: [...at.pointer, key], value })
    }
  }
}

function parsed(text: string, file: string): unknown {
  if (!/\.json$/i.test(file) && (/\.ya?ml$/i.test(file) || !/^\s*\{/.test(text))) {
    return parseYaml(text, file)[0]?.data ?? null
  }
  try {
    return JSON.parse(text)
  } catch {
    // This one takes comments, and says where a mistake is.
    return parseJson(text, { file })
  }
}

/** An address as the `$id` of its document makes it. */
function absolute(address: string, root: unknown): string {
  const base = isPlain(root) ? root.$id : undefined
  return address && typeof base === 'string' && URL.canParse(address, base)
    ? new URL(address, base).href
    : ''
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** A path with no `.` or inner `..`, so that one file has one name. */
function normalised(path: string): string {
  const parts: string[] = []
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.at(-1) && parts.at(-1) !== '..') parts.pop()
    else if (part !== '.') parts.push(part)
  }
  return parts.join('/')
}
