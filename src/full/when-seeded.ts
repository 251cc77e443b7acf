/**
 * Under this key, a library that unseeded builders share keeps the one to use in its place when
 * such a builder is given a seed later. It is apart so that importing it loads no library.
 */
export const WHEN_SEEDED = Symbol.for('mockweave.whenSeeded')
