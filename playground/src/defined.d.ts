// Constants that vite.config.ts fills in.
declare const LOCALES: import('../build/locales').LocaleEntry[]
declare const LIBRARY_PATHS: Record<string, string[]>
declare const VOCABULARY: import('../build/vocabulary').Vocabulary
