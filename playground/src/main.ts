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
import { Results } from './results/results'
import { Runner } from './sandbox/runner'
import type { Sketch } from './saved/sketch'

const TYPING_PAUSE_MS = 200
const ORIGINS = { example: 'Example', link: 'From a link', draft: 'Your draft' }

const workspace = new Workspace()
const runner = new Runner()
const results = new Results()
const editor = new Editor((text) => change({ text }))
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

function refresh(delay: number): void {
  byId('title').textContent = workspace.title
  byId('origin').textContent = ORIGINS[workspace.origin]
  showSettings(workspace.sketch)
  editor.follow(workspace.sketch)
  showBuilding()
  downloadWaits = false
  runner.cancel()
  clearTimeout(pause)
  pause = setTimeout(() => build().catch(showNotice), delay)
}

async function build(): Promise<void> {
  const outcome = await runner.build(workspace.sketch)
  if (!outcome) return
  if ('message' in outcome) {
    editor.showProblem(outcome)
    showFailed(results.current !== undefined)
  } else {
    editor.showProblem(undefined)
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
addEventListener('hashchange', open)
void open()
