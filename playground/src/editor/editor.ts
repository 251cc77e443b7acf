import { setDiagnostics } from '@codemirror/lint'
import { Compartment, EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { byId, html } from '../page/dom'
import type { Problem } from '../sandbox/protocol'
import type { Language, Sketch } from '../saved/sketch'
import { basics, languageSupport } from './extensions'
import { pastedSchema } from './pasted-schema'

interface Action {
  label: string
  run(): void
}

const MOST_WARNINGS = 20

/** The model's text, and the strip under it that says what is wrong. */
export class Editor {
  readonly #view = new EditorView({ parent: byId('editor') })
  readonly #strip = byId('problem')
  readonly #support = new Compartment()
  #language?: Language

  constructor(
    private readonly onEdit: (text: string) => void,
    private readonly onSchema: (text: string) => void,
  ) {}

  /** Starts afresh, so that Undo cannot bring back another model's text. */
  open({ language, text }: Sketch): void {
    const listener = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) this.onEdit(state.sliceDoc())
    })
    this.#language = language
    const extensions = [
      basics,
      this.#support.of(languageSupport(language)),
      listener,
      pastedSchema(this.onSchema),
    ]
    this.#view.setState(EditorState.create({ doc: text, extensions }))
    this.#view.scrollDOM.scrollTop = 0
    this.showWarnings([])
  }

  /** Keeps up with the language switch. */
  follow(sketch: Sketch): void {
    if (sketch.language === this.#language) return
    if (sketch.text !== this.#view.state.sliceDoc()) return this.open(sketch)
    this.#language = sketch.language
    this.#view.dispatch({ effects: this.#support.reconfigure(languageSupport(sketch.language)) })
  }

  /** As one edit, which Undo takes back. */
  replace(text: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text }
    this.#view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true })
  }

  /** `action` is a button that may mend it. */
  showProblem(problem: Problem, action?: Action): void {
    this.#show([problem], 'error', action)
  }

  showWarnings(warnings: Problem[]): void {
    this.#show(warnings.slice(0, MOST_WARNINGS), 'warning')
  }

  #show(problems: Problem[], severity: 'error' | 'warning', action?: Action): void {
    const view = this.#view
    const { doc } = view.state
    const within = (offset = 0): number => Math.max(0, Math.min(doc.length, offset | 0))
    const marks = problems.map((problem) => {
      const from = within(problem.from)
      const message = `${problem.message}`.slice(0, 2000)
      const placed = problem.from !== undefined
      return { from, to: Math.max(from, within(problem.to)), message, severity, placed }
    })
    view.dispatch(
      setDiagnostics(
        view.state,
        marks.filter(({ placed }) => placed),
      ),
    )

    const button = (label: string, onclick: () => void): HTMLElement =>
      html('button', { class: 'button', onclick }, label)
    const goTo = (anchor: number): void => {
      view.dispatch({ selection: { anchor }, scrollIntoView: true })
      view.focus()
    }
    const items = marks.map(({ from, message, placed }) =>
      html(
        'div',
        {},
        placed && button(`Line ${doc.lineAt(from).number}`, () => goTo(from)),
        html('p', {}, message),
        action && button(action.label, action.run),
      ),
    )
    this.#strip.className = `problem ${severity}`
    this.#strip.hidden = items.length === 0
    this.#strip.replaceChildren(...items)
  }
}
