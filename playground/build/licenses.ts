import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Plugin } from 'vite'

/** Writes the licences of a bundle's packages. Vite's own option leaves out workers. */
export function licenses(nameFor: (entry: string) => string): Plugin {
  return {
    name: 'licenses',
    generateBundle(_, bundle) {
      const files = Object.values(bundle).flatMap((out) =>
        'moduleIds' in out ? out.moduleIds : [],
      )
      const folders = files.map(
        (file) => /^[^\0]*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0],
      )
      const source = [...new Set(folders)].flatMap((folder) => (folder ? notice(folder) : []))
      const entry = Object.values(bundle).find((out) => 'isEntry' in out && out.isEntry)
      const fileName = `licenses/${nameFor(entry?.name ?? '')}.txt`
      this.emitFile({ type: 'asset', fileName, source: source.sort().join('\n\n') })
    },
  }
}

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8')
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  return `== ${name} ${version} (${license})\n\n${file ? read(file).trim() : ''}`
}
