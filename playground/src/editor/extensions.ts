import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import { typescriptLanguage } from '@codemirror/lang-javascript'
import { yamlLanguage } from '@codemirror/lang-yaml'
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view'
import { classHighlighter } from '@lezer/highlight'
import type { Language } from '../saved/sketch'
import { completeModel } from './complete'
import { hangingIndent } from './hanging-indent'
import { enterAfterWholeWord, indentUnderKey } from './new-line'

export const basics: Extension = [
  lineNumbers(),
  highlightActiveLineGutter(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  syntaxHighlighting(classHighlighter),
  EditorView.lineWrapping,
  hangingIndent,
  enterAfterWholeWord,
  EditorView.contentAttributes.of({
    'aria-label': 'Model',
    'aria-describedby': 'editor-keys',
    tabindex: '0',
  }),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...historyKeymap,
    indentWithTab,
  ]),
]

export function languageSupport(language: Language): Extension {
  return [
    language === 'js' ? typescriptLanguage : [yamlLanguage, indentUnderKey],
    autocompletion({ override: [completeModel(language)], icons: false }),
  ]
}
