// Stands in for the little that bundled code takes from Node.

/** The Prisma parser's settings file. */
export const lilconfigSync = (): { search(): null } => ({ search: () => null })

export const EOL = '\n'

/** The JSON reader watches the heap, whose limit a browser does not tell. */
export const getHeapStatistics = (): object => ({ used_heap_size: 0, heap_size_limit: Infinity })
