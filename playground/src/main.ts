import { reasonOf } from '../../src/core/errors/show'
import { Editor } from './editor/editor'
import { byId } from './page/dom'
import { openDownload } from './page/download'
import { openGallery } from './page/gallery'
import { clearNotice, showNotice } from './page/notice'
import { setUpSettings, showSettings, showUsedSeed } from './page/settings'
import { openShare } from './page/share'
import { buildState, showBuilding, showBuilt, showFailed } from './page/status'
import { setUpTheme } from './page/theme'
import { Workspace } from './page/workspace'
import { convert } from './paste/convert'
import { SCHEMA_KINDS, schemaKindOf } from './paste/schema-kind'
import { Results } from './results/results'
import type { Problem } from './sandbox/protocol'
import { Runner } from './sandbox/runner'
import type { Sketch } from './saved/sketch'

const TYPING_PAUSE_MS = 200
const ORIGINS = { example: 'Example', link: 'From a link', draft: 'Your draft' }

const workspace = new Workspace()
const runner = new Runner()
const results = new Results()
const editor = new Editor((text) => change({ text }), openSchema)
let pause: ReturnType<typeof setTimeout> | undefined
let downloadWaits = false

function change(changes: Partial<Sketch>): void {
  try {
    workspace.change(changes)
  } catch (error) {
    showNotice(error)
  }
  refresh(TYPING_PAUSE_MS)
}

async function open(): Promise<void> {
  clearNotice()
  try {
    await workspace.open(location.hash.slice(1))
  } catch (error) {
    showNotice(error)
    if (workspace.title) return
    workspace.openLatest()
  }
  results.restart(workspace.table)
  editor.open(workspace.sketch)
  refresh(0)
}

/** A pasted schema gets a draft of its own, so the model that was open stays as it is. */
function openSchema(text: string): void {
  clearNotice()
  try {
    workspace.start(`From a ${SCHEMA_KINDS[schemaKindOf(text)!]}`, text)
  } catch (error) {
    showNotice(error)
  }
  results.restart()
  editor.open(workspace.sketch)
  showTitle()
  void makeModel()
}

/** Puts a model in the place of the schema in the editor. */
async function makeModel(): Promise<void> {
  const { sketch } = workspace
  const kind = schemaKindOf(sketch.text)
  if (!kind) return
  stopBuilding()
  const outcome = await convert(kind, sketch.text, sketch.language).catch((error: unknown) => ({
    problem: { message: reasonOf(error) },
  }))
  if (sketch !== workspace.sketch) return
  if ('problem' in outcome) return showMistake(outcome.problem)
  editor.replace(`${outcome.text}`)
  if (outcome.warnings.length > 0) showNotice(outcome.warnings.join('\n'))
}

function showMistake(problem: Problem): void {
  const isSchema = schemaKindOf(workspace.sketch.text)
  editor.showProblem(problem, isSchema && { label: 'Make a model', run: makeModel })
  showFailed(results.current !== undefined)
}

function showTitle(): void {
  byId('title').textContent = workspace.title
  byId('origin').textContent = ORIGINS[workspace.origin]
}

/** Drops the build that is under way or due, since other work takes its place. */
function stopBuilding(): void {
  showBuilding()
  downloadWaits = false
  runner.cancel()
  clearTimeout(pause)
}

function refresh(delay: number): void {
  showTitle()
  showSettings(workspace.sketch)
  editor.follow(workspace.sketch)
  stopBuilding()
  pause = setTimeout(() => build().catch(showNotice), delay)
}

async function build(): Promise<void> {
  const outcome = await runner.build(workspace.sketch)
  if (!outcome) return
  if ('message' in outcome) {
    const kind = schemaKindOf(workspace.sketch.text)
    showMistake(kind ? { message: `This is a ${SCHEMA_KINDS[kind]}, not yet a model.` } : outcome)
  } else {
    editor.showWarnings(outcome.database.warnings)
    showUsedSeed(outcome.database.seed)
    showBuilt(outcome.database)
    await results.show(outcome)
  }
  if (downloadWaits) download()
}

/** It waits for a build that is under way, since the rows on screen are those of an earlier text. */
function download(): void {
  downloadWaits = buildState() === 'building'
  if (downloadWaits) return
  const { current, table } = results
  if (current && table) openDownload(current, table.name, buildState() === 'failed')
  else showNotice('There is no data to download yet.')
}

setUpTheme(byId('theme'))
setUpSettings(change)
byId('open-gallery').addEventListener('click', openGallery)
byId('open-share').addEventListener('click', () => openShare(workspace.sketch).catch(showNotice))
byId('open-download').addEventListener('click', download)
byId('widen').addEventListener('click', () => {
  byId('widen').ariaPressed = `${byId('widen').ariaPressed !== 'true'}`
})
addEventListener('hashchange', open)
void open()
