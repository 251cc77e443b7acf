import { pathToFileURL } from 'node:url'
import type { MockerError } from '../core/errors/mocker-error'
import { positionAt, type FilePosition } from '../files/model/file-error'
import { shownPath } from './find-models'

/** The line at which a stack first mentions a file. Columns do not survive compiling. */
export function lineInStack(error: unknown, path: string): number | undefined {
  const stack = String((error as Error | undefined)?.stack)
  const after = [path, pathToFileURL(path).href].map((name) => stack.split(`${name}:`)[1])
  return parseInt(after[0] ?? after[1]) || undefined
}

/** Where a module failed to load. A syntax error names its own file, which may be one that it imports. */
export function positionOfFailure(
  error: unknown,
  path: string,
  file: string,
  cwd: string,
): FilePosition {
  const [, other, line] = /\n +(?!at )(.+):(\d+):\d+$/.exec(String(Object(error).message)) ?? []
  if (!other || other === path) return { file, line: lineInStack(error, path) }
  return { file: shownPath(other, cwd), line: Number(line) }
}

/** Looks for the entity's name and then each key of the path, as far as the source spells them. */
export function positionInSource(error: MockerError, text: string, file: string): FilePosition {
  const { entity = '', path = '' } = error
  const start = text.search(new RegExp(`(?<=\\bschema\\(\\s*['"\`])${literal(entity)}['"\`]`))
  if (start < 0) return { file }
  const next = text.indexOf('.schema(', start)
  const call = text.slice(0, next < 0 ? undefined : next)
  let offset = start
  for (const key of path.replaceAll('[]', '').split('.').filter(Boolean)) {
    const step = call.slice(offset).search(new RegExp(`(?<![\\w$])${literal(key)}['"]?\\s*[:(]`))
    if (step < 0) break
    offset += step
  }
  return positionAt(text, offset, file)
}

function literal(name: string): string {
  return name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
}
