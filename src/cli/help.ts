export const PROGRAM_HELP = `
Start with:
  mockweave fill URL           fill a database that you have
  mockweave init               write a small model to edit
  mockweave generate           print its data
  mockweave generate --help    see formats, files and databases`

export const GENERATE_HELP = `
Examples:
  mockweave generate shop.yaml --seed 42 --out db.json
  mockweave generate --count user=1000 --format csv --out data/
  mockweave generate --out seed.sql --dialect sqlite
  mockweave generate --only user --split email --out users.zip
  mockweave generate --only event --count 1e7 --workers 4 --out events.ndjson
  mockweave generate --only event --forever --rate 50`

export const FILL_HELP = `
Examples:
  mockweave fill postgres://localhost/app --count 100
  mockweave fill sqlite:app.db --count 20,orders=500 --except audit_log
  mockweave fill --truncate --seed 1 --fields '{ users: { plan: { static: pro } } }'`
