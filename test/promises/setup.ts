import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { root, run } from '../installed'
import { projects, RELEASE, releasedSource } from './folders'

function archive() {
  try {
    return execFileSync('git', ['archive', RELEASE], { cwd: root, maxBuffer: 2 ** 28 })
  } catch (cause) {
    const cure = 'In a shallow clone, run "git fetch --unshallow".'
    throw new Error(`These tests build commit ${RELEASE}, which git cannot read. ${cure}`, {
      cause,
    })
  }
}

async function buildRelease() {
  const unfinished = `${releasedSource}.unfinished`
  rmSync(unfinished, { recursive: true, force: true })
  mkdirSync(unfinished, { recursive: true })
  execFileSync('tar', ['-x'], { cwd: unfinished, input: archive() })
  await run(unfinished, 'npm', 'run', 'build:js')
  renameSync(unfinished, releasedSource)
}

/** Installs a build in a project, beside the programs and models that the release came with. */
function install(build: string, project: string) {
  const copy = (from: string, to: string) => cpSync(from, join(project, to), { recursive: true })
  rmSync(project, { recursive: true, force: true })
  for (const name of ['package.json', 'dist']) {
    copy(join(build, name), `node_modules/mockweave/${name}`)
  }
  copy(join(releasedSource, 'playground/src/gallery/examples'), 'gallery')
  copy(join(releasedSource, 'examples'), 'examples')
  copy(join(releasedSource, 'test/fakeit/shop'), 'fakeit')
  copy(join(releasedSource, 'test/import/schemas'), 'schemas')
  copy(join(root, 'test/promises/stored'), 'stored')
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  // Or Vitest would take the checkout's settings, from further up.
  writeFileSync(join(project, 'vitest.config.js'), 'export default {}')
}

export default async function setup() {
  if (!existsSync(releasedSource)) await buildRelease()
  install(releasedSource, projects.released)
  install(root, projects.current)
}
