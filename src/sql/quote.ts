/** A name, quoted the standard way. */
export const doubleQuote = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** A name, quoted for MySQL. */
export const backtick = (name: string): string => `\`${name.replaceAll('`', '``')}\``

/** A string constant, for a database that gives a backslash no meaning. */
export const singleQuote = (text: string): string => `'${text.replaceAll("'", "''")}'`

/** Bytes, for MySQL and SQLite. */
export const hexLiteral = (hex: string): string => `X'${hex}'`
