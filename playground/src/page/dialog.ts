import { byId } from './dom'

const dialog = byId<HTMLDialogElement>('dialog')
// Only the backdrop is the dialog itself; its content covers the rest.
dialog.addEventListener('mousedown', ({ target }) => target === dialog && dialog.close())

export function openDialog(
  title: string,
  content: Node[],
  size: 'narrow' | 'wide' = 'narrow',
): void {
  byId('dialog-title').textContent = title
  byId('dialog-body').replaceChildren(...content)
  dialog.className = size
  if (!dialog.open) dialog.showModal()
}

export function closeDialog(): void {
  dialog.close()
}
