/** A JSON string, for patterns that have to skip them. */
export const JSON_STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`

const COMMENT = new RegExp(String.raw`(${JSON_STRING})|//.*|/\*[^]*?(?:\*/|$)`, 'g')

/** JSON with spaces in place of its comments, so that positions stay as they were. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT, (found, string?: string) => string ?? found.replace(/./g, ' '))
}
