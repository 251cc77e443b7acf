import type { Plain } from '../../core/data/plain'
import type { Loose } from '../../core/types/loose'

// The parts of Standard Schema and Standard JSON Schema (standardschema.dev) that are used here.

export interface StandardIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

export interface StandardResult {
  readonly value?: unknown
  readonly issues?: readonly StandardIssue[] | undefined
}

export interface Standard {
  readonly vendor: string
  validate?(value: unknown): StandardResult | Promise<StandardResult>
  readonly jsonSchema?: { input(options: { target: string; libraryOptions?: Plain }): Loose }
}
