export type Plain = Record<string, unknown>

export function isObject(value: unknown): value is Plain {
  return typeof value === 'object' && value !== null
}

/** True for object literals, also those of another realm, as under Jest. */
export function isPlain(value: unknown): value is Plain {
  if (!isObject(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype)
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]'
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function'
}

/** The same text as V8's own copy of it, which is much faster as a key than a piece cut from a string. */
export function asKey(text: string): string {
  return Object.keys({ [text]: 0 })[0]
}

/** Reads a key that a user chose, so that `constructor` is just another name. */
export function getOwn<T>(object: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** Writes a key that a user chose, so that `__proto__` is just another name. */
export function setOwn(object: object, key: string, value: unknown): void {
  if (key !== '__proto__') (object as Plain)[key] = value
  else
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

/**
 * A function that makes empty plain objects which will all get much the same keys. `{}` has room for
 * four keys and grows in steps, but V8 sizes a constructor's objects to fit. That has a cost of its
 * own, so the first few are literals.
 */
export function objectMaker(): () => Plain {
  let made = 0
  let Fitted: new () => Plain
  return () => {
    if (++made < 200) return {}
    Fitted ??= Object.assign(function () {}, { prototype: Object.prototype }) as never
    return new Fitted()
  }
}
