import { entityNames } from '../editor/entity-names'
import { examples } from '../gallery/examples'
import { deleteDraft, listDrafts, type Draft } from '../saved/drafts'
import { closeDialog, openDialog } from './dialog'
import { html } from './dom'

export function openGallery(): void {
  const cards = examples.map(({ id, title, summary, shows }) =>
    html(
      'a',
      { class: 'card', href: `#example=${id}`, onclick: closeDialog },
      html('b', {}, title),
      html('span', {}, summary),
      html('span', { class: 'tags' }, ...shows.map((key) => html('code', {}, key))),
    ),
  )
  const drafts = listDrafts().map(draftItem)
  const saved = [html('h3', {}, 'Your drafts'), html('ul', { class: 'drafts' }, ...drafts)]
  openDialog(
    'Examples',
    [html('div', { class: 'cards' }, ...cards), ...(drafts.length > 0 ? saved : [])],
    'wide',
  )
}

function draftItem({ id, title, saved, language, text }: Draft): HTMLElement {
  // Drafts of one example share its title, so their entities tell them apart.
  const entities = entityNames(text, language).slice(0, 6).join(', ')
  const time = new Date(saved).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
  const remove = (): void => {
    if (!confirm(`Delete the draft "${title}" of ${time}?`)) return
    deleteDraft(id)
    item.remove()
  }
  const label = `Delete ${title}, ${time}`
  const item = html(
    'li',
    {},
    html(
      'a',
      { href: `#draft=${id}`, onclick: closeDialog },
      html('b', {}, title),
      entities !== '' && html('span', {}, entities),
      html('span', {}, `${language === 'js' ? 'TypeScript' : 'YAML'} · ${time}`),
    ),
    html('button', { class: 'button quiet', 'aria-label': label, onclick: remove }, 'Delete'),
  )
  return item
}
