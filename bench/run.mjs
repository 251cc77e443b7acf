// Runs every *.bench.mjs here, or those named (`npm run bench -- rows faker`), each in a fresh process.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'

const wanted = process.argv.slice(2)
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}`)

for (const file of readdirSync(new URL('.', import.meta.url))) {
  const name = file.match(/^(.+)\.bench\.mjs$/)?.[1]
  if (!name || (wanted.length > 0 && !wanted.includes(name))) continue
  const path = fileURLToPath(new URL(file, import.meta.url))
  const { status } = spawnSync(process.execPath, ['--expose-gc', path], { stdio: 'inherit' })
  if (status !== 0) process.exitCode = 1
}
