// People keep links and drafts. These two were made in format 1 and must open in every release:
// add new ones beside them, and never change them.

export const LINK_V1 =
  'v1.eJw1jkEKwjAURK8yzLobcSH9N_AObj7Jbw0kKZgUqqUH6jm8mMTqamZ4bzEro-Zx1tEofGqK7FhtqRQWd7ekRW4ZcDq8928D3DTnKjgfawgWffkhIHjBipDdw5LlqvHqBSdsf17Cyw6jtki6CPq-x9YUdixmnsILO8bJaWy3vHH7AKtrM8E'

export const DRAFT_V1 = {
  key: 'mockweave.draft.pinned',
  value: String.raw`{"version":1,"title":"Cafés","saved":1735689600000,"language":"yaml","text":"schemas:\n  café:\n    count: 3\n    fields:\n      id: { incrementalId: 1 }\n      size: { int: { max: 999 } }\n","seed":"7","locale":"de"}`,
}

/** What both hold. */
export const SKETCH_V1 = {
  language: 'yaml',
  text: `schemas:
  café:
    count: 3
    fields:
      id: { incrementalId: 1 }
      size: { int: { max: 999 } }
`,
  seed: '7',
  locale: 'de',
} as const
