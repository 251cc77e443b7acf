import { MockerError } from '../core/errors/mocker-error'

/** Refuses a URL that was given for a path. It is not shown, since it may hold a password. */
export function refuseUrlAsPath(path: string, rule: string): void {
  if (!/^[a-z][\w+]+:\/\//i.test(path)) return
  const problem = `${rule}, not a URL. To load a database, use --db URL or insert().`
  throw new MockerError('INVALID_ARGUMENT', problem)
}
