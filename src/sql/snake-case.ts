/** `authorId`, `HTMLBody` and `line1` become `author_id`, `html_body` and `line1`. */
export function toSnakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1_$2')
    .replace(/[\s-]+/g, '_')
    .toLowerCase()
}

/** `author_id` becomes `authorId`. A name that would not come back by `toSnakeCase` stays. */
export function fromSnakeCase(name: string): string {
  const camel = name.replace(/(?<=.)_(\p{Ll})/gu, (_, letter: string) => letter.toUpperCase())
  return toSnakeCase(camel) === name ? camel : name
}
