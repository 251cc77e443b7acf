import type { Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { resolve } from 'node:path'
import { show } from '../../core/errors/show'
import { refuse, type Spot } from './property'

export const isUrl = (path: string): boolean => /^https?:\/\//i.test(path)

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined)

/** The paths in a list or a piece of text. FakeIt split them at commas and spaces. */
export async function listedPaths(value: unknown, folder: string, spot: Spot): Promise<string[]> {
  const paths: string[] = []
  for (const entry of [value ?? []].flat()) {
    if (typeof entry !== 'string') refuse(spot, `${show(entry)} is not a path.`, 'INVALID_FILE')
    const whole = entry.includes('{') || (await statOf(resolve(folder, entry)))
    paths.push(...(whole ? [entry] : entry.split(isUrl(entry) ? /,?\s/ : /[\s,]/)).filter(Boolean))
  }
  return paths
}

/** The file at a path, or those in a folder or glob whose names fit. */
export async function filesAt(given: string, folder: string, fits: RegExp): Promise<string[]> {
  const path = resolve(folder, given)
  const stats = await statOf(path)
  if (stats && !stats.isDirectory()) return [path]
  if (!stats && !/[*?[{(]/.test(given)) return []
  const { glob } = await import('tinyglobby')
  const options = { cwd: stats ? path : folder, absolute: true, ignore: '**/node_modules/**' }
  const found = await glob(stats ? '**' : given, options)
  return found
    .filter((file) => fits.test(file))
    .sort()
    .map((file) => resolve(file))
}
