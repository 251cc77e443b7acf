#!/usr/bin/env node
// Each command's code is imported only when it runs, which keeps start-up short.
import { createRequire } from 'node:module'
import { Command, CommanderError, Option } from 'commander'
import { cannotWrite } from '../node/destinations/failure'
import { fail, MISUSED } from './exit'
import * as parse from './flags'
import type { FillFlags } from './fill'
import { FILL_HELP, GENERATE_HELP, PROGRAM_HELP } from './help'
import type { ImportFlags } from './import'
import type { ServeFlags } from './serve/serve'

const { version } = createRequire(import.meta.url)('../package.json') as { version: string }

// The flags that several commands have.
const SEED = [
  '-s, --seed <seed>',
  'a number or text (default: picks one, and prints it)',
  parse.seed,
] as const
const LOCALE = ['-l, --locale <locale>', "faker's locale, such as de or pt_BR"] as const
const COUNT = [
  '-c, --count <[entity=]n>',
  'rows for all entities, or for one; repeatable',
  parse.count,
] as const

const program = new Command('mockweave')
  .description('Builds a whole related mock database from named schemas.')
  .version(version)
  .addHelpText('after', PROGRAM_HELP)
  // A mistyped flag is quoted with its value, which may be a database's URL.
  .configureOutput({ outputError: (text, print) => print(text.replace(/:\/\/.*@/s, '://…@')) })
  .exitOverride()

program
  .command('init')
  .description('write a small commented model to start from')
  .argument('[file]', 'its name (default: mockweave.yaml); never an existing file')
  .action(async (file?: string) => {
    const written = await (await import('./init')).init(file)
    console.error(`Wrote ${written}. Next: mockweave generate${file ? ` ${file}` : ''}`)
  })

/** The flags that choose among the tables of a live database. */
const withTableFlags = (command: Command, heading: string): Command =>
  command
    .optionsGroup(heading)
    .option('--only <tables>', 'these tables and no others, such as users,posts', parse.names)
    .option('--except <tables>', 'all tables but these', parse.names)
    .option('--schema <names>', "the schemas to read (default: all of PostgreSQL's)", parse.names)
    .option('--dates <form>', 'for SQLite: dates as iso, ms or seconds')

const filling = program
  .command('fill')
  .summary('fill a live database, with no model written')
  .description("Reads a database's tables and rules, and adds rows that keep them: all or none.")
  .argument('[url]', 'postgres://, mysql:// or sqlite: (default: DATABASE_URL)')
  .optionsGroup('What to make:')
  .option('-c, --count <[table=]n>', 'rows for each table, or for one (default: 10)', parse.count)
  .option(...SEED)
  .option(...LOCALE)
  .option('--fields <yaml>', 'your own descriptors by table and column: a file, or its text')
withTableFlags(filling, 'Which tables:')
  .optionsGroup('How:')
  .option('--truncate', 'empty the tables first')
  .option('--dry-run', 'do the work, and roll it back')
  .option('--partial', 'keep the other tables where some cannot be filled')
  .option('-y, --yes', 'do not ask before filling a database on another machine')
  .option('-q, --quiet', 'print no progress, seed or summary')
  .helpOption('-h, --help', 'show this help')
  .addHelpText('after', FILL_HELP)
  .action(async (url: string | undefined, flags: FillFlags) => {
    await (await import('./fill')).fill(url, flags)
  })

const importing = program
  .command('import')
  .description('write a model for a database, or for a Prisma, GraphQL, JSON or OpenAPI schema')
  .argument('[schema]', "a file, a folder or a database's URL (default: DATABASE_URL)")
  .option('-o, --out <file>', 'never an existing file; - prints it (default: mockweave.ts)')
  .option('-f, --format <format>', "ts, js or yaml (default: the file's extension, or ts)")
  .option('-c, --count <n>', 'rows for each entity (default: 10)', parse.count)
withTableFlags(importing, 'For a database:').action(
  async (schema: string | undefined, flags: ImportFlags) => {
    await (await import('./import')).importSchema(schema, flags)
  },
)

const forFiles = ['out', 'format', 'dialect', 'indent', 'split', 'workers', 'rate', 'forever']

program
  .command('generate')
  .summary('make the rows of a model, and write them out')
  .description(
    'Makes the rows of a model. Data goes to standard output, all else to standard error.',
  )
  .argument('[models...]', 'YAML, JSON, JS or TS files, folders or globs (default: mockweave.yaml)')
  .optionsGroup('What to make:')
  .option(...SEED)
  .option(...COUNT)
  .option('--only <entities>', 'write only these, such as user,post', parse.names)
  .option(...LOCALE)
  .optionsGroup('Where to write it:')
  .option('-o, --out <path>', 'a file, a folder (a file for each entity) or a .zip')
  .option(
    '-f, --format <format>',
    "json, ndjson, csv, tsv, yaml, cson or sql (default: the file's extension, or json)",
  )
  .option('--dialect <database>', 'for sql: postgres (default), mysql or sqlite')
  .option('--dates <form>', 'for SQLite, in sql or with --db: dates as iso, ms or seconds')
  .option('--split [[entity=]field]', 'a file for each row, named by a field (default: id)')
  .option(
    '--indent <n>',
    'spaces for each level; 0 puts json on one line (default: 2)',
    parse.whole,
  )
  .option('--no-escape-formulas', 'in csv, keep cells that a spreadsheet would run as they are')
  .addOption(
    new Option('--db <url>', 'load the rows into a database, in place of writing files').conflicts(
      forFiles,
    ),
  )
  .option('--truncate', 'with --db: empty the tables first')
  .option('--snake-case', 'with --db: write authorId to author_id')
  .optionsGroup('Scale:')
  .option('-w, --workers <n>', 'threads to use; the bytes stay the same', parse.whole)
  .option('--shard <k/n>', 'make the kth of n slices, from 1; needs a seed', parse.shard)
  .option('--rate <n>', 'at most this many rows a second', parse.rate)
  .option('--forever', 'never stop making rows of the last entity')
  .optionsGroup('Other options:')
  .option('-q, --quiet', 'print no progress, seed or summary')
  .helpOption('-h, --help', 'show this help')
  .addHelpText('after', GENERATE_HELP)
  .action(async (paths: string[], flags: parse.Flags) => {
    await (await import('./generate')).generate(paths, flags)
    // A model's module may have left a timer or a connection open.
    process.exit(0)
  })

program
  .command('playground')
  .description('serve the playground on this machine: write a schema, see the database')
  .option('-p, --port <n>', 'the port; 0 picks a free one (default: 4747)', parse.whole)
  .action(async (flags: { port?: number }) => {
    await (await import('./playground')).playground(flags)
  })

program
  .command('serve')
  .description('serve the rows of a model as a REST API, from memory')
  .argument('[models...]', 'YAML, JSON, JS or TS files, folders or globs (default: mockweave.yaml)')
  .option('-p, --port <n>', 'the port; 0 picks a free one (default: 3000)', parse.whole)
  .option('--host <host>', 'the address to listen on (default: 127.0.0.1, this machine only)')
  .option('--origin <urls>', 'let pages that are not on this machine use it', parse.names)
  .option('--delay <ms>', 'wait this long before each answer', parse.whole)
  .option('--watch', 'build again when a file of the model changes')
  .option(...SEED)
  .option(...COUNT)
  .option(...LOCALE)
  .action(async (paths: string[], flags: ServeFlags) => {
    await (await import('./serve/index')).serveCommand(paths, flags)
  })

process.on('uncaughtException', fail)
// There is nowhere left to report that standard error is closed.
process.stderr.on('error', () => {})
process.stdout.on(
  'error',
  (error: NodeJS.ErrnoException) =>
    error.code === 'EPIPE' || fail(cannotWrite('the output', error)),
)

const stalled = (): never =>
  fail(new Error('The model waits for a promise that nothing will settle. Check its async code.'))
process.once('beforeExit', stalled)

program
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode && MISUSED
    else fail(error)
  })
  .finally(() => process.off('beforeExit', stalled))
