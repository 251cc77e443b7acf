import { setDiagnostics } from '@codemirror/lint'
import { Compartment, EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { byId } from '../page/dom'
import type { Problem } from '../sandbox/protocol'
import type { Language, Sketch } from '../saved/sketch'
import { basics, languageSupport } from './extensions'

/** The model's text, and the strip under it that says what is wrong. */
export class Editor {
  readonly #view = new EditorView({ parent: byId('editor') })
  readonly #strip = byId('problem')
  readonly #support = new Compartment()
  #language?: Language

  constructor(private readonly onEdit: (text: string) => void) {}

  /** Starts afresh, so that Undo cannot bring back another model's text. */
  open({ language, text }: Sketch): void {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.onEdit(state.sliceDoc())
    })
    this.#language = language
    const extensions = [basics, this.#support.of(languageSupport(language)), listener]
    this.#view.setState(EditorState.create({ doc: text, extensions }))
    this.#view.scrollDOM.scrollTop = 0
    this.showProblem(undefined)
  }

  /** Keeps up with the language switch. */
  follow(sketch: Sketch): void {
    if (sketch.language === this.#language) return
    if (sketch.text !== this.#view.state.sliceDoc()) return this.open(sketch)
    this.#language = sketch.language
    this.#view.dispatch({ effects: this.#support.reconfigure(languageSupport(sketch.language)) })
  }

  showProblem(problem: Problem | undefined): void {
    const view = this.#view
    const { doc } = view.state
    const within = (offset = 0): number => Math.max(0, Math.min(doc.length, offset | 0))
    const from = within(problem?.from)
    const to = Math.max(from, within(problem?.to))
    const message = problem?.message.slice(0, 2000) ?? ''
    const placed = problem?.from !== undefined
    const marks = placed ? [{ from, to, message, severity: 'error' as const }] : []
    view.dispatch(setDiagnostics(view.state, marks))

    const button = this.#strip.querySelector('button')!
    button.hidden = !placed
    button.textContent = `Line ${doc.lineAt(from).number}`
    button.onclick = () => {
      view.dispatch({ selection: { anchor: from }, scrollIntoView: true })
      view.focus()
    }
    this.#strip.hidden = !problem
    this.#strip.querySelector('p')!.textContent = message
  }
}
