/** A Map that keeps small whole numbers, which most keys are, in an array. That is several times faster. */
export class Lookup<T> {
  private readonly byNumber: T[] = []
  private readonly others = new Map<unknown, T>()

  get(key: unknown): T | undefined {
    return isIndex(key) ? this.byNumber[key] : this.others.get(key)
  }

  set(key: unknown, value: T): T {
    if (isIndex(key)) this.byNumber[key] = value
    else this.others.set(key, value)
    return value
  }
}

function isIndex(key: unknown): key is number {
  return typeof key === 'number' && (key & 0xffffff) === key
}
