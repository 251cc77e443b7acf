interface DateOptions {
  min?: Date
  max?: Date
  year?: number
  hour?: number
  minAge?: number
  maxAge?: number
  string?: boolean
  american?: boolean
}

interface Chance {
  natural(options: { min?: number; max: number }): number
  age(options: object): number
  date(options?: DateOptions): Date | string
  year(options?: { min?: number; max?: number }): string
}

/** chance reads the clock and the time zone. This makes its dates follow the reference date, in UTC. */
export function steadyChance(chance: Chance, now: () => Date): Chance {
  const { date, year } = chance
  const yearsAgo = (years: number): number => now().setUTCFullYear(now().getUTCFullYear() - years)
  return Object.assign(chance, {
    year: (options?: object) => year.call(chance, { min: now().getUTCFullYear(), ...options }),
    exp_year: () => `${now().getUTCFullYear() + chance.natural({ min: 1, max: 10 })}`,
    timestamp: () => chance.natural({ min: 1, max: Math.floor(+now() / 1000) }),
    birthday(options: DateOptions = {}) {
      if (options.year) return chance.date(options)
      const age = (options.minAge ?? options.maxAge) === undefined ? chance.age(options) : undefined
      const min = new Date(yearsAgo((age ?? options.maxAge ?? 100) + 1) + 86_400_000)
      return chance.date({ min, max: new Date(yearsAgo(age ?? options.minAge ?? 0)), ...options })
    },
    date(options: DateOptions = {}) {
      // Noon exists on every day, whatever the zone's summer time does.
      const made = date.call(chance, { ...options, string: false, hour: 12 }) as Date
      if (!options.min && !options.max) {
        made.setTime(+made - made.getTimezoneOffset() * 60_000)
        made.setUTCHours(options.hour ?? chance.natural({ max: 23 }))
      }
      const [month, day] = [made.getUTCMonth() + 1, made.getUTCDate()]
      const start = options.american === false ? `${day}/${month}` : `${month}/${day}`
      return options.string ? `${start}/${made.getUTCFullYear()}` : made
    },
  })
}
