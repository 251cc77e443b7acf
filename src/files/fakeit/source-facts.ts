import type { FakeItModel } from './parse-model'

const NAMED_TABLE = /\bdocuments(?:\.([\w$]+)(?![\w$(])|\[["']([^"'\]\n]+)["']\])/g

/** The models that functions name as `documents.Users` or `documents['Users']`. */
export function tablesNamedIn(source: string): string[] {
  return Array.from(source.matchAll(NAMED_TABLE), (match) => match[1] ?? match[2])
}

/** A function that says whether a model's functions may read the documents of a name. */
export function tableReads({ source }: FakeItModel): (name: string) => boolean {
  const named = new Set(tablesNamedIn(source))
  const any = /\bdocuments\b/.test(source.replace(NAMED_TABLE, ''))
  return (name) => any || named.has(name)
}

/** Its properties, without those that its functions delete, which are there only to be read. */
export function columnsOf({ root, source }: FakeItModel): string[] {
  const deletions = source.matchAll(
    /\bdelete\s+[\w$]+(?:\.|\[["'])([\w$-]+)(?:["']\])?(?![\w$.['"-])/g,
  )
  const deleted = new Set(Array.from(deletions, (match) => match[1]))
  return Object.keys(root.properties ?? {}).filter((name) => !deleted.has(name))
}

export function usesGlobals({ source }: FakeItModel): boolean {
  return /\bglobals\b/.test(source)
}

/** Why separate processes cannot be trusted to make the same documents, if they cannot. */
export function whyUnshardable(model: FakeItModel): string | undefined {
  const reason = usesGlobals(model)
    ? 'keeps state in globals'
    : /\brequire\b/.test(model.source)
      ? 'uses require, whose packages do not follow the seed'
      : /\bDate\.now\b|\bDate\(\s?\)/.test(model.source) && 'reads the clock'
  if (!reason) return undefined
  return `The FakeIt model ${model.name} (${model.spot.file}) ${reason}, so it cannot be sharded. Generate it in one process.`
}
