import { MockerError } from '../../../src/core/errors/mocker-error'
import { checkVersion, damaged, FORMAT_VERSION, toSketch, type Sketch } from './sketch'

export interface Draft extends Sketch {
  id: string
  title: string
  /** When it last changed, in milliseconds since 1970. */
  saved: number
}

/** A key for each draft, so that two tabs never write over each other's lists. */
const PREFIX = 'mockweave.draft.'

export function newDraftId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 6)
}

export function saveDraft({ id, title, saved, language, text, seed, locale }: Draft): void {
  const stored = { version: FORMAT_VERSION, title, saved, language, text, seed, locale }
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(stored))
  } catch (cause) {
    const message =
      "This browser's storage is full or blocked, so your changes are not saved. Use Share to keep them."
    throw new MockerError('WRITE_FAILED', message, { cause })
  }
}

export function readDraft(id: string): Draft {
  if (!draftIds().includes(id)) {
    const message = 'This browser has no such draft. To pass a model on, use Share.'
    throw new MockerError('INVALID_ARGUMENT', message)
  }
  try {
    const data = JSON.parse(localStorage.getItem(PREFIX + id)!) as Record<string, unknown>
    checkVersion(data.version, 'draft')
    return { ...toSketch(data, 'draft'), id, title: `${data.title}`, saved: Number(data.saved) }
  } catch (cause) {
    throw cause instanceof MockerError ? cause : damaged('draft', cause)
  }
}

/** The drafts that this release can read, newest first. Others stay in storage untouched. */
export function listDrafts(): Draft[] {
  const drafts = draftIds().flatMap((id) => {
    try {
      return readDraft(id)
    } catch {
      return []
    }
  })
  return drafts.sort((a, b) => b.saved - a.saved)
}

export function deleteDraft(id: string): void {
  localStorage.removeItem(PREFIX + id)
}

function draftIds(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))
    return keys.map((key) => key.slice(PREFIX.length))
  } catch {
    // Blocked storage throws on any use.
    return []
  }
}
