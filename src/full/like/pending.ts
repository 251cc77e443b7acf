export {}

// What the engine is about to declare itself.
declare module '../../core/compile/run' {
  interface Run {
    entry?: number
    given?: Record<string, unknown>
  }
  interface Item {
    outer?: Item
    id?: string
  }
  interface Session {
    current?: Run
  }
}
