import type { MockerError } from '../../core/errors/mocker-error'
import { showPosition, type FilePosition } from './file-error'
import type { ModelFile } from './model-file'

type Listener = (message: string) => void

/**
 * The `onWarning` of a builder that was read from files. It puts the file and line before each of
 * the engine's warnings, and passes it on once, however many builds and threads give it. A module
 * that has a listener of its own hears them too.
 */
export function warningListener(
  models: readonly ModelFile[],
  onWarning: Listener | undefined,
): Listener | undefined {
  const listeners = new Set([onWarning, ...models.map(({ options }) => options?.onWarning)])
  listeners.delete(undefined)
  if (listeners.size === 0) return undefined
  const given = new Set<string>()
  return (message) => {
    if (given.size === given.add(message).size) return
    const position = showPosition(positionOf(message, models) ?? {})
    for (const listener of listeners) listener!(position ? `${position}: ${message}` : message)
  }
}

/** The engine starts a warning as it does an error, with "entity.path: ". */
function positionOf(message: string, models: readonly ModelFile[]): FilePosition | undefined {
  const [entity] = models
    .flatMap(({ schemas }) => schemas.map(({ name }) => name))
    .filter((name) => message.startsWith(`${name}.`) || message.startsWith(`${name}: `))
    .sort((a, b) => b.length - a.length)
  if (entity === undefined) return undefined
  const path = message.slice(entity.length + 1, message.indexOf(': ', entity.length))
  return models.flatMap(
    (model) => model.locate?.({ entity, path, message } as MockerError) ?? [],
  )[0]
}
