/** A warning lists this many names. In a large schema, the rest would bury the other warnings. */
const MAX_NAMES = 20

/** Collects what was not understood, in one line for each kind of trouble. */
export class Warnings {
  private readonly names = new Map<string, Set<string>>()

  add(name: string, problem: string): void {
    this.names.set(problem, (this.names.get(problem) ?? new Set<string>()).add(name))
  }

  /** The lines for a terminal. */
  brief(): string[] {
    return this.lines(MAX_NAMES)
  }

  /** The lines with every name, for the head of the model. */
  full(): string[] {
    return this.lines(Infinity)
  }

  private lines(most: number): string[] {
    return Array.from(this.names, ([problem, names]) => {
      const more = names.size > most ? ` and ${names.size - most} more, listed in the model` : ''
      return oneLine(`${[...names].slice(0, most).join(', ')}${more}: ${problem}`)
    })
  }
}

/** Text from a schema must not end a comment, nor steer a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
}
