import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/** A new project in a temp folder, with the built package and the checkout's other packages in it. */
export function projectWithPackage() {
  const folder = mkdtempSync(join(tmpdir(), 'mockweave-'))
  const modules = join(folder, 'node_modules')
  mkdirSync(join(modules, '.bin'), { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  for (const name of readdirSync(join(root, 'node_modules'))) {
    if (!name.startsWith('.')) symlinkSync(join(root, 'node_modules', name), join(modules, name))
  }
  for (const name of ['package.json', 'dist']) {
    cpSync(join(root, name), join(modules, 'mockweave', name), { recursive: true })
  }
  const launcher = `#!/bin/sh\nexec node "${modules}/mockweave/dist/cli.js" "$@"\n`
  writeFileSync(join(modules, '.bin/mockweave'), launcher, { mode: 0o755 })
  return folder
}

/** Runs a program to its end and gives its standard output. A failure shows all that it printed. */
export function run(cwd: string, program: string, ...args: string[]) {
  const outer = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|npm_(?!config_))/.test(name),
  )
  const env = { ...Object.fromEntries(outer), NO_COLOR: '1', FORCE_COLOR: undefined }
  return new Promise<string>((resolve, reject) => {
    execFile(program, args, { cwd, env, maxBuffer: 2 ** 28 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout.slice(-4000)}`)) : resolve(stdout),
    )
  })
}
