/** The `mocker` function, which also has the module's other exports as properties. */
export type DefaultExport<Start, Class> = Start & { mocker: Start; default: Start; Mocker: Class }

/**
 * In native ESM the default import of mocker-data-generator is its whole CommonJS module, so
 * programs call `pkg.mocker()` or `pkg.default()`.
 */
export function defaultExport<Start extends object, Class>(
  mocker: Start,
  Mocker: Class,
): DefaultExport<Start, Class> {
  return Object.assign(mocker, { mocker, default: mocker, Mocker })
}
