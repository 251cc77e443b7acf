import js from '@eslint/js'
import globals from 'globals'
import ts from 'typescript-eslint'

// The folders of src, innermost first. Each may import only those before it.
const core = [
  'errors',
  'data',
  'random',
  'types',
  'compile',
  'descriptors',
  'generators',
  'parse',
  'plan',
  'rows',
  'builder',
].map((stage) => `core/${stage}`)
const portable = ['full', 'testing', 'vitest', 'sql', 'files/formats', 'files/model', 'api']
const layers = [...core, ...portable, 'files/inputs', 'files/fakeit', 'import', 'db', 'node', 'cli']

const importRules = layers.map((layer, i) => {
  const [group] = layer.split('/')
  const later = layers.slice(i + 1).map((other) => other.replace(`${group}/`, ''))
  const refused = [
    later.length > 0 && {
      regex: `^(\\.\\./)+(${later.join('|')})/`,
      message: 'Imports point towards the engine.',
    },
    core.includes(layer) && { regex: '^[^.]', message: 'The core imports no package.' },
    portable.includes(layer) && { regex: '^node:', message: 'This layer also runs in browsers.' },
  ]
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: refused.filter(Boolean) }] },
  }
})

export default ts.config(
  { ignores: ['**/dist', 'coverage', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'playground/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  importRules,
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
)
