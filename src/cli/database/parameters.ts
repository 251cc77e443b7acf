import { suggest } from '../../core/errors/suggest'
import { refuseUrl, type Address } from './url'

/** The settings of an application's pool, which mean nothing for one connection. */
const FOR_POOLS = [
  'connection_limit',
  'pool_timeout',
  'socket_timeout',
  'statement_cache_size',
  'max_connection_lifetime',
  'max_idle_connection_lifetime',
  'pgbouncer',
  'supa',
]

/** Those that `parseDatabaseUrl` has read. */
export const OF_ADDRESS = ['user', 'password', 'host', 'port']

/** A parameter that was passed over might be the one that asks for TLS, or for another server. */
export function refuseUnknown({ parameters }: Address, known: string[]): void {
  for (const [name, value] of parameters) {
    if (known.includes(name) || FOR_POOLS.includes(name)) continue
    if (value.includes('@'))
      refuseUrl('has a parameter that is not understood. In a password, write ? as %3F.')
    refuseUrl(
      `has the parameter "${name}", which is not understood.${suggest(name, known)} Remove it, or pass your own client to mockweave/db.`,
    )
  }
}

/** The value of the first of these parameters that is given, in lower case. */
export function choice<Choice extends string>(
  { parameters }: Address,
  names: string[],
  choices: Choice[],
): Choice | undefined {
  const name = names.find((name) => parameters.has(name))
  if (name === undefined) return undefined
  const value = parameters.get(name)!.toLowerCase().replaceAll('_', '-')
  const found = choices.find((choice) => choice.replaceAll('_', '-') === value)
  return found ?? refuseUrl(`takes one of ${choices.join(', ')} for ${name}.`)
}

/** Milliseconds to wait for a connection. `connect_timeout` is in seconds, and 0 waits for ever. */
export function connectTimeout({ parameters }: Address): number {
  const seconds = Number(parameters.get('connect_timeout') ?? 10)
  return seconds >= 0 ? seconds * 1000 : refuseUrl('takes a number of seconds for connect_timeout.')
}
