import { Session } from 'node:inspector'
import { createRequire } from 'node:module'
import { isAbsolute } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The project's own files that this process has run. Only the inspector knows of ES modules. */
export function loadedModules(): string[] {
  const found = Object.keys(createRequire(import.meta.url).cache)
  const session = new Session()
  const note = ({ params: { url } }: { params: { url: string } }): unknown =>
    found.push(url.startsWith('file:') ? fileURLToPath(url) : url)
  session.connect()
  session.on('Debugger.scriptParsed', note).on('Debugger.scriptFailedToParse', note)
  session.post('Debugger.enable')
  session.disconnect()
  return found.filter((file) => isAbsolute(file) && !/[/\\]node_modules[/\\]/.test(file))
}
