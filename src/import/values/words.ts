/** Every rule asks about the same few names, so the answers are kept. */
function remembered(read: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>()
  return (name) => {
    if (known.size > 50_000) known.clear()
    return known.get(name) ?? known.set(name, read(name)).get(name)!
  }
}

/** A name in lower case with underscores, however it was written: `avatarURL` is `avatar_url`. */
export const wordsOf = remembered((name) =>
  name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4')
    .replace(/([a-z])(\d)/gi, '$1_$2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '')
    .replace(RUN_TOGETHER, '$1_$2'),
)

/** Some schemas run their words together, as in `modifieddate`. */
const RUN_TOGETHER =
  /([a-z]{3})(?<!vali|candi|man|tra|sur|user|nick|host|file|up|bar|uni|proto|mime|sub|u|val|pa|re|vo|gr|ro|hybr|sol|rap|forb)(date|name|number|code|type|price|cost|amount|qty|flag|address|id)$/

/** What one row of a table is: `auth.OrderLines` holds an `order_line`. */
export const thingOf = remembered((table) =>
  wordsOf(table.slice(table.lastIndexOf('.') + 1))
    .replace(/people$/, 'person')
    .replace(/children$/, 'child')
    .replace(/(?<!mov|cook|ser|spec)ies$/, 'y')
    .replace(/(ss|x|ch|sh|status|alias)es$/, '$1')
    .replace(/(?<!s|us|sis|alias|series|species|new)s$/, ''),
)

/** Matches a name that ends in one of these words, or in its plural. */
export const endsIn = (words: string): RegExp =>
  new RegExp(`(?:^|_)(?:${words})(?:e?s)?(?:_\\d+)?$`)

/** Matches a name that has one of these words anywhere. */
export const has = (words: string): RegExp => new RegExp(`(?:^|_)(?:${words})s?(?:_|$)`)
