import type { Plain } from '../../core/data/plain'
import type { MockerErrorCode } from '../../core/errors/mocker-error'
import { FileError } from '../model/file-error'

export const HOOKS = ['pre_run', 'pre_build', 'build', 'post_build', 'post_run'] as const
export type Hook = (typeof HOOKS)[number]

/** One of a model's functions. Those that `pre_run` puts in the model have no `line`. */
export type Code = ((this: unknown, ...args: unknown[]) => unknown) & { line?: number }

export interface Data extends Plain, Partial<Record<Hook, Code>> {}

/**
 * A model, a property or an array's items, with its references filled in and its functions compiled.
 * It keeps FakeIt's shape, because `pre_run` gets the model as `this` and may change any of it.
 */
export interface Property extends Plain {
  data: Data
  properties?: Record<string, Property>
  items?: Property
}

/** Where a property is, for errors. */
export interface Spot {
  file: string
  line?: number
  entity: string
  path?: string
}

export function refuse(
  spot: Spot,
  problem: string,
  code: MockerErrorCode = 'INVALID_SCHEMA',
  details: { row?: number; cause?: unknown } = {},
): never {
  throw new FileError(code, problem, spot, { entity: spot.entity, path: spot.path, ...details })
}

export function pathOf(parent: string | undefined, name: string): string {
  return parent ? `${parent}.${name}` : name
}
