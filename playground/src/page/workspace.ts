import { MockerError } from '../../../src/core/errors/mocker-error'
import { examples, type Example } from '../gallery/examples'
import { listDrafts, newDraftId, readDraft, saveDraft } from '../saved/drafts'
import { decodeLink } from '../saved/link'
import type { Sketch } from '../saved/sketch'

/**
 * What is open: a draft, an example or a link, as the URL's fragment says. Editing an example or a
 * link starts a new draft, so nothing that was typed earlier is ever written over.
 */
export class Workspace {
  sketch: Sketch = { language: 'js', text: '', seed: '42', locale: '' }
  title = ''
  origin: 'example' | 'link' | 'draft' = 'example'
  #example?: Example
  #draftId = ''
  /** The draft's time when this tab last read or wrote it. */
  #saved = 0

  /** The table to show first. */
  get table(): string | undefined {
    return this.origin === 'example' ? this.#example?.table : undefined
  }

  async open(fragment: string): Promise<void> {
    const [, kind, id] = /^(example|draft)=(.*)/.exec(fragment) ?? []
    if (kind === 'draft') this.#openDraft(id)
    else if (kind === 'example') this.#openExample(id)
    else if (fragment) this.#set('link', 'Shared model', await decodeLink(fragment))
    // The address names it, so that Back returns here even once there is a newer draft.
    else history.replaceState(null, '', this.openLatest())
  }

  /** Opens the newest draft, or else the first example, and gives its fragment. */
  openLatest(): string {
    const [latest] = listDrafts()
    if (latest) this.#openDraft(latest.id)
    else this.#openExample(examples[0].id)
    return latest ? `#draft=${latest.id}` : `#example=${examples[0].id}`
  }

  /** Starts a draft of another model. Throws if it cannot be saved; it is open all the same. */
  start(title: string, text: string): void {
    this.#set('link', title, { ...this.sketch, seed: '' })
    this.change({ text })
  }

  /** Throws if a draft cannot be saved; the change holds all the same. */
  change(changes: Partial<Sketch>): void {
    this.sketch = { ...this.sketch, ...changes }
    if (this.origin === 'draft' ? this.#changedElsewhere() : changes.text !== undefined) {
      this.origin = 'draft'
      this.#draftId = newDraftId()
      history.pushState(null, '', `#draft=${this.#draftId}`)
    }
    if (this.origin === 'example') this.sketch.text = this.#example![this.sketch.language]
    if (this.origin !== 'draft') return
    const saved = Date.now()
    saveDraft({ ...this.sketch, id: this.#draftId, title: this.title, saved })
    this.#saved = saved
  }

  #changedElsewhere(): boolean {
    return listDrafts().some(({ id, saved }) => id === this.#draftId && saved !== this.#saved)
  }

  #openDraft(id: string): void {
    const { title, saved, language, text, seed, locale } = readDraft(id)
    this.#draftId = id
    this.#saved = saved
    this.#set('draft', title, { language, text, seed, locale })
  }

  #openExample(id: string): void {
    const example = examples.find((example) => example.id === id)
    if (!example) {
      throw new MockerError('INVALID_ARGUMENT', 'There is no such example. Pick one from Examples.')
    }
    this.#example = example
    this.#set('example', example.title, { ...this.sketch, text: example[this.sketch.language] })
  }

  #set(origin: Workspace['origin'], title: string, sketch: Sketch): void {
    this.origin = origin
    this.title = title
    this.sketch = sketch
  }
}
