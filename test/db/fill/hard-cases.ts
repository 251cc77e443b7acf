// Schemas that are hard to fill. The database's own rules are the first judge of each.
import { SERIAL, type Database } from '../databases'

export interface HardCase {
  /** Statements, each ending in a semicolon at the end of a line. ID is a serial primary key. */
  sql: string
  /** The new rows of the tables that do not get the usual 30. */
  counts?: Record<string, number>
  /** What stands after FROM, for rows that must not exist. */
  none?: string[]
  /** The same, for rows that must. */
  some?: string[]
  not?: Database['kind'][]
}

export async function create(db: Database, sql: string) {
  const text = sql
    .replace(/\bID\b/g, SERIAL[db.kind])
    .replace(/\bTIME\b/g, db.kind === 'postgres' ? 'timestamptz' : 'datetime')
    // MySQL passes over a reference that is written beside its column.
    .replace(/(\w+)( [\w ]+) -> (\w+)/g, '$1$2, FOREIGN KEY ($1) REFERENCES $3 (id)')
  const statements = text.split(/;$/m).filter((it) => it.trim())
  for (const statement of statements) await db.query(reordered(statement))
}

/** SQLite wants a table's keys after its columns. */
function reordered(statement: string) {
  const keys = statement.match(/, FOREIGN KEY \(\w+\) REFERENCES \w+ \(id\)/g)
  if (!keys) return statement
  const rest = keys.reduce((text, key) => text.replace(key, ''), statement)
  return rest.replace(/\)\s*$/, `${keys.join('')})`)
}

const COMMON: Record<string, HardCase> = {
  'short text, and narrow numbers': {
    sql: `CREATE TABLE t (id ID, email varchar(14) NOT NULL UNIQUE, name varchar(3) NOT NULL,
      code char(2) NOT NULL UNIQUE, url varchar(8), price decimal(3, 2) NOT NULL, n smallint NOT NULL UNIQUE);`,
    none: ['t WHERE length(email) > 14 OR length(name) > 3 OR length(url) > 8 OR price >= 10'],
  },
  'a constant default on a unique column': {
    sql: `CREATE TABLE t (id ID, token varchar(40) NOT NULL DEFAULT '' UNIQUE, n int NOT NULL DEFAULT 0 UNIQUE);`,
  },
  'generated columns, with rules of their own': {
    sql: `CREATE TABLE t (id ID, price int NOT NULL, quantity int NOT NULL,
      total int GENERATED ALWAYS AS (price * quantity) STORED, name varchar(60) NOT NULL,
      lowered varchar(60) GENERATED ALWAYS AS (lower(name)) STORED UNIQUE, CHECK (total < 2000));`,
  },
  'a table of nothing but its id': { sql: 'CREATE TABLE t (id ID);' },
  'a table with no key': { sql: 'CREATE TABLE t (note text, amount int NOT NULL);' },
  'ranges, lengths and lists': {
    sql: `CREATE TABLE t (id ID, rating int NOT NULL CHECK (rating BETWEEN 1001 AND 1005),
      loss decimal(8, 2) NOT NULL CHECK (loss < 0 AND loss >= -1.5), pin varchar(20) NOT NULL CHECK (length(pin) = 7),
      state varchar(9) NOT NULL CHECK (state IN ('o''clock', 'b', 'c')), title text NOT NULL CHECK (trim(title) <> ''),
      sku varchar(20) NOT NULL CHECK (sku LIKE 'AB-%'), born date NOT NULL CHECK (born < '1950-01-01'));`,
    some: [`t WHERE state = 'o''clock'`, `t WHERE state = 'c'`, 't WHERE rating > 1002'],
  },
  'column against column': {
    sql: `CREATE TABLE t (id ID, a TIME NOT NULL, b TIME NOT NULL, c TIME, low int NOT NULL, high int NOT NULL,
      CHECK (a > b), CHECK (c IS NULL OR c >= a), CHECK (low < high));`,
    some: ['t WHERE c IS NOT NULL'],
  },
  'null logic': {
    sql: `CREATE TABLE a (id ID);
      CREATE TABLE b (id ID);
      CREATE TABLE t (id ID, a_id int -> a, b_id int -> b, status varchar(9) NOT NULL, paid_at TIME,
        CHECK ((a_id IS NULL) <> (b_id IS NULL)), CHECK (status IN ('open', 'paid')),
        CHECK ((status = 'paid') = (paid_at IS NOT NULL)));`,
    some: ['a_id', 'b_id', 'paid_at'].map((it) => `t WHERE ${it} IS NOT NULL`),
  },
  'checks that only the database can judge': {
    sql: `CREATE TABLE t (id ID, minutes int NOT NULL CHECK (minutes % 15 = 0), net int NOT NULL, tax int NOT NULL,
      gross int NOT NULL, odd varchar(40) CHECK (replace(odd, 'a', 'b') = 'never a'),
      tag varchar(40) NOT NULL CHECK (substr(tag, 1, 2) = 'x_'), CHECK (gross = net + tax));`,
    none: ['t WHERE odd IS NOT NULL'],
    some: ['t WHERE net > 0 AND tax > 0'],
  },
  'keys that allow few rows': {
    sql: `CREATE TABLE settings (id int PRIMARY KEY DEFAULT 1 CHECK (id = 1), name text);
      CREATE TABLE level (name varchar(9) PRIMARY KEY CHECK (name IN ('low', 'mid', 'high')));
      CREATE TABLE switch (level varchar(9) NOT NULL, lit boolean NOT NULL, PRIMARY KEY (level, lit),
        FOREIGN KEY (level) REFERENCES level (name));`,
    counts: { settings: 1, level: 3, switch: 6 },
  },
  'an id at the top of its type': {
    sql: `CREATE TABLE t (id smallint PRIMARY KEY);
      INSERT INTO t VALUES (7), (32767);`,
  },
  'one to one, and many to many': {
    sql: `CREATE TABLE person (id ID);
      CREATE TABLE passport (person_id int PRIMARY KEY -> person);
      CREATE TABLE follow (a int NOT NULL -> person, b int NOT NULL -> person, PRIMARY KEY (a, b), CHECK (a <> b));
      CREATE TABLE friend (a int NOT NULL -> person, b int NOT NULL -> person, PRIMARY KEY (a, b), CHECK (a < b));`,
  },
  'a column that several keys share': {
    sql: `CREATE TABLE site (id ID);
      CREATE TABLE worker (id ID);
      CREATE TABLE assignment (site_id int NOT NULL -> site, worker_id int NOT NULL -> worker, PRIMARY KEY (site_id, worker_id));
      CREATE TABLE shift (id ID, site_id int NOT NULL -> site, worker_id int NOT NULL -> worker,
        FOREIGN KEY (site_id, worker_id) REFERENCES assignment (site_id, worker_id));`,
  },
  'a unique column inside a composite reference': {
    sql: `CREATE TABLE owner (id ID);
      CREATE TABLE phone (id ID, owner_id int NOT NULL -> owner, UNIQUE (id, owner_id));
      CREATE TABLE alarm (id ID, phone_id int NOT NULL, owner_id int NOT NULL UNIQUE,
        FOREIGN KEY (phone_id, owner_id) REFERENCES phone (id, owner_id));`,
  },
  'a column that is unique alone and in a pair': {
    sql: `CREATE TABLE t (id ID, name varchar(50) NOT NULL, note varchar(50) NOT NULL, UNIQUE (name, note));
      CREATE UNIQUE INDEX t_name ON t (name) WHERE note = 'x';`,
    not: ['mysql'],
  },
  'partial and expression indexes': {
    sql: `CREATE TABLE person (id ID, login varchar(4) NOT NULL, deleted_at TIME);
      CREATE UNIQUE INDEX person_login ON person (lower(login)) WHERE deleted_at IS NULL;
      CREATE TABLE card (id ID, person_id int NOT NULL -> person, is_default boolean NOT NULL);
      CREATE UNIQUE INDEX card_default ON card (person_id) WHERE is_default;
      CREATE TABLE theme (id ID, active boolean NOT NULL DEFAULT true);
      CREATE UNIQUE INDEX one_theme ON theme (active) WHERE active;`,
    some: ['card WHERE is_default', 'person WHERE deleted_at IS NULL'],
    not: ['mysql'],
  },
  'partial indexes with several conditions': {
    sql: `CREATE TABLE role (id ID, admin boolean NOT NULL, deleted_at TIME);
      CREATE UNIQUE INDEX one_admin ON role (admin) WHERE admin AND deleted_at IS NULL;
      CREATE TABLE team (id ID);
      CREATE TABLE quota (role_id int -> role, team_id int -> team, monthly boolean NOT NULL,
        CHECK ((role_id IS NULL) <> (team_id IS NULL)));
      CREATE UNIQUE INDEX of_role ON quota (role_id, monthly) WHERE monthly AND role_id IS NOT NULL;
      CREATE UNIQUE INDEX of_team ON quota (team_id, monthly) WHERE monthly AND team_id IS NOT NULL;`,
    some: ['role WHERE deleted_at IS NULL'],
    not: ['mysql'],
  },
  'a type-and-id pair whose tables belong to each other': {
    sql: `CREATE TABLE organizations (id ID);
      CREATE TABLE customers (id ID, organization_id int NOT NULL -> organizations);
      CREATE TABLE versions (id ID, item_id int NOT NULL,
        item_type varchar(20) NOT NULL CHECK (item_type IN ('Organization', 'Customer')));`,
  },
  'self references': {
    sql: `CREATE TABLE folder (id ID, parent_id int -> folder, name varchar(40) NOT NULL, UNIQUE (parent_id, name));
      CREATE TABLE staff (id int PRIMARY KEY, boss_id int NOT NULL -> staff);
      CREATE TABLE step (id int PRIMARY KEY, previous_id int UNIQUE -> step, n int NOT NULL CHECK (n % 7 = 3), CHECK (previous_id <> id));`,
    some: ['folder WHERE parent_id IS NULL', 'folder WHERE parent_id IS NOT NULL'],
  },
  'tenants, and times': {
    sql: `CREATE TABLE organization (id ID, name text NOT NULL, created_at TIME NOT NULL);
      CREATE TABLE member (id ID, organization_id int NOT NULL -> organization, created_at TIME NOT NULL);
      CREATE TABLE project (id ID, organization_id int NOT NULL -> organization, created_at TIME NOT NULL);
      CREATE TABLE task (id ID, project_id int NOT NULL -> project, member_id int NOT NULL -> member,
        created_at TIME NOT NULL, updated_at TIME NOT NULL);`,
    none: [
      `task t JOIN project p ON p.id = project_id JOIN member m ON m.id = member_id
        WHERE p.organization_id <> m.organization_id OR t.created_at < p.created_at OR t.created_at < m.created_at`,
      'task WHERE updated_at < created_at',
    ],
  },
  'references that no key declares': {
    sql: `CREATE TABLE posts (id ID);
      CREATE TABLE photos (id ID);
      CREATE TABLE likes (id ID, post_id int NOT NULL);
      CREATE TABLE comments (id ID, subject_id int NOT NULL,
        subject_type varchar(9) NOT NULL CHECK (subject_type IN ('Post', 'Photo')));
      INSERT INTO posts VALUES (500);
      INSERT INTO photos VALUES (9000);`,
    none: [
      'likes WHERE post_id NOT IN (SELECT id FROM posts)',
      `comments WHERE subject_type = 'Post' AND subject_id NOT IN (SELECT id FROM posts)`,
      `comments WHERE subject_type = 'Photo' AND subject_id NOT IN (SELECT id FROM photos)`,
    ],
  },
  'names that are code, or belong to every object': {
    sql: `CREATE TABLE "a.b {{c}}" (id ID, "__proto__" int NOT NULL, "constructor" varchar(20) NOT NULL UNIQUE,
      "x.y" int NOT NULL, "values" int NOT NULL, "eval" text NOT NULL, "');process.exit(7);('" int NOT NULL,
      kind varchar(40) NOT NULL CHECK (kind IN ('{{id}}', '\${process.exit(7)}')), CHECK ("');process.exit(7);('" > "x.y"));
      CREATE TABLE "constructor" (id ID, "to,it" int NOT NULL, FOREIGN KEY ("to,it") REFERENCES "a.b {{c}}" (id));`,
    some: [`"a.b {{c}}" WHERE kind = '{{id}}'`],
  },
}

const POSTGRES: Record<string, HardCase> = {
  'every ordinary type': {
    sql: `CREATE EXTENSION hstore; CREATE EXTENSION citext; CREATE EXTENSION ltree;
      CREATE TYPE mood AS ENUM ('sad', 'o''k', 'a,b');
      CREATE TYPE pair AS (n int, label varchar(4), mood mood);
      CREATE TABLE t (${`smallint; bigint; real; float8; numeric; numeric(30, 10); numeric(4, 4); money; boolean; "char";
        char(5); name; bytea; date; time; timetz; timestamp(0); timestamptz; interval; interval year; uuid; json; jsonb;
        inet; cidr; macaddr; macaddr8; bit(5); varbit(9); tsvector; tsquery; point; line; lseg; box; path; polygon;
        circle; int4range; int8range; numrange; daterange; tsrange; tstzrange; oid; regclass; pg_lsn; hstore; citext;
        ltree; mood; pair; mood[]; int[]; varchar(3)[]; uuid[]; jsonb[]; date[]; bytea[]; pair[]; box[]`
        .split(';')
        .map((type, i) => `c${i} ${type} NOT NULL`)});`,
  },
  "an application's own ranges": {
    sql: ['uuid', 'time', 'inet', 'float8', 'text']
      .map(
        (type) => `CREATE TYPE ${type}_span AS RANGE (subtype = ${type});
          CREATE TABLE of_${type} (span ${type}_span NOT NULL CHECK (NOT isempty(span)));`,
      )
      .join('\n'),
  },
  'unusual types as keys': {
    sql: ['uuid', 'bytea', 'inet', 'date', 'timestamptz', 'numeric(6, 2)', 'char(3)', 'macaddr']
      .map(
        (type, i) => `CREATE TABLE p${i} (k ${type} PRIMARY KEY);
          CREATE TABLE c${i} (k ${type} PRIMARY KEY REFERENCES p${i});`,
      )
      .join('\n'),
  },
  'keys that JavaScript would round': {
    sql: `CREATE TABLE big (id bigint PRIMARY KEY, at timestamptz NOT NULL, UNIQUE (id, at));
      INSERT INTO big SELECT 9007199254740993 + 2 * n, '2020-01-01 00:00:00.123456Z' FROM generate_series(1, 500) n;
      CREATE TABLE t (big_id bigint NOT NULL, at timestamptz NOT NULL, FOREIGN KEY (big_id, at) REFERENCES big (id, at));`,
    some: ['t WHERE big_id > 9007199254740992'],
  },
  domains: {
    sql: `CREATE DOMAIN code AS varchar(8) NOT NULL CHECK (VALUE ~ '^[A-Z]{2}-[[:digit:]]{3}$');
      CREATE DOMAIN home_code AS code CHECK (VALUE LIKE 'G%');
      CREATE DOMAIN percent AS numeric(5, 2) DEFAULT 0 CHECK (VALUE BETWEEN 0 AND 100);
      CREATE TABLE t (a code UNIQUE, b home_code, c percent, d percent[] NOT NULL, e code[] NOT NULL);`,
    some: ['t WHERE cardinality(e) > 0'],
  },
  'identity columns, and sequences': {
    sql: `CREATE SEQUENCE shared START 1000;
      CREATE TABLE a (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, n bigserial);
      CREATE TABLE b (id int PRIMARY KEY DEFAULT nextval('shared'), a_id int NOT NULL -> a);
      CREATE TABLE c (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), ref text NOT NULL UNIQUE DEFAULT 'R' || nextval('shared'));`,
  },
  'patterns, arrays and JSON': {
    sql: `CREATE TABLE t (slug text NOT NULL UNIQUE CHECK (slug ~ '^[a-z][a-z0-9_]{2,9}$'), mail text NOT NULL CHECK (mail ~* '^[^@]+@[^@]+$' AND mail = lower(mail)),
      ref text NOT NULL CHECK (ref SIMILAR TO '(AB|CD)[0-9]{4}'), tags text[] NOT NULL CHECK (cardinality(tags) BETWEEN 4 AND 5),
      roles text[] NOT NULL CHECK (roles <@ ARRAY['r', 'w']), list jsonb NOT NULL CHECK (jsonb_typeof(list) = 'array'),
      doc jsonb NOT NULL CHECK (doc ? 'version'), hash bytea NOT NULL CHECK (octet_length(hash) = 20),
      a int, b int, c int, CHECK (num_nonnulls(a, b, c) = 1));`,
    some: ['t WHERE a IS NOT NULL', 't WHERE c IS NOT NULL'],
  },
  "a check that calls the application's function": {
    sql: `CREATE FUNCTION tidy(v text) RETURNS boolean LANGUAGE sql IMMUTABLE AS $$ SELECT v ~ '^id_[0-9a-f]{6}$' $$;
      CREATE TABLE t (name text PRIMARY KEY CHECK (tidy(name)));
      CREATE TABLE u (name text NOT NULL REFERENCES t);`,
  },
  'sums and spans': {
    sql: `CREATE TABLE t (price numeric(9, 2) NOT NULL, quantity int NOT NULL, discount numeric(9, 2), total numeric(12, 2) NOT NULL,
      issued timestamptz NOT NULL, due timestamptz NOT NULL, arrives date NOT NULL, leaves date NOT NULL,
      CHECK (total = round(price * quantity - coalesce(discount, 0), 2)),
      CHECK (due = issued + interval '36 hours'), CHECK (leaves > arrives + 4000));`,
    none: ['t WHERE price = 0 OR quantity = 0'],
  },
  'exclusion constraints': {
    sql: `CREATE EXTENSION btree_gist;
      CREATE TABLE room (id ID);
      CREATE TABLE booking (room_id int NOT NULL REFERENCES room, during tstzrange NOT NULL, EXCLUDE USING gist (room_id WITH =, during WITH &&));
      CREATE TABLE talk (starts_at timestamptz NOT NULL, ends_at timestamptz NOT NULL, EXCLUDE USING gist (tstzrange(starts_at, ends_at) WITH &&));
      CREATE TABLE band (ages int4range NOT NULL, EXCLUDE USING gist (ages WITH &&));`,
    none: ['booking WHERE isempty(during)', 'talk WHERE ends_at <= starts_at'],
  },
  partitions: {
    sql: `CREATE TABLE event (id serial, at timestamptz NOT NULL, PRIMARY KEY (id, at)) PARTITION BY RANGE (at);
      CREATE TABLE event_1 PARTITION OF event FOR VALUES FROM ('2011-01-01') TO ('2011-02-01');
      CREATE TABLE event_2 PARTITION OF event FOR VALUES FROM ('2013-06-01') TO ('2013-07-01');
      CREATE TABLE note (event_id int NOT NULL, at timestamptz NOT NULL, FOREIGN KEY (event_id, at) REFERENCES event);
      CREATE TABLE sale (region text NOT NULL, n int NOT NULL) PARTITION BY LIST (region);
      CREATE TABLE sale_eu PARTITION OF sale FOR VALUES IN ('eu') PARTITION BY RANGE (n);
      CREATE TABLE sale_eu_all PARTITION OF sale_eu DEFAULT;
      CREATE TABLE hit (n int NOT NULL) PARTITION BY HASH (n);
      CREATE TABLE hit_0 PARTITION OF hit FOR VALUES WITH (MODULUS 2, REMAINDER 0);
      CREATE TABLE sale_us PARTITION OF sale FOR VALUES IN ('us');`,
    some: ['sale_eu', 'sale_us'],
  },
  'cycles, deferred or not': {
    sql: `CREATE TABLE a (id ID, b_id int NOT NULL UNIQUE, n int NOT NULL CHECK (n % 5 = 1));
      CREATE TABLE b (id ID, a_id int NOT NULL REFERENCES a DEFERRABLE INITIALLY DEFERRED);
      ALTER TABLE a ADD FOREIGN KEY (b_id) REFERENCES b;
      CREATE TABLE c (id ID, name text NOT NULL UNIQUE DEFERRABLE INITIALLY DEFERRED, a_id int NOT NULL -> a);`,
  },
  'an owner who is a member': {
    sql: `CREATE TABLE team (id ID, owner_id int);
      CREATE TABLE member (id ID, team_id int NOT NULL -> team);
      ALTER TABLE team ADD FOREIGN KEY (owner_id) REFERENCES member;`,
    none: ['team t JOIN member m ON m.id = t.owner_id WHERE m.team_id <> t.id'],
    some: ['team WHERE owner_id IS NOT NULL'],
  },
  'triggers that make rows': {
    sql: `CREATE TABLE account (id ID);
      CREATE TABLE wallet (id ID, account_id int NOT NULL UNIQUE -> account, label text);
      CREATE TABLE deposit (id ID, wallet_id int NOT NULL -> wallet);
      CREATE FUNCTION open_wallet() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO wallet (account_id, label) VALUES (NEW.id, 'auto'); RETURN NEW; END $$;
      CREATE TRIGGER open_wallet AFTER INSERT ON account FOR EACH ROW EXECUTE FUNCTION open_wallet();`,
    none: [`wallet WHERE label IS DISTINCT FROM 'auto'`],
  },
  'triggers that refuse rows, or work out a column': {
    sql: `CREATE TABLE t (id ID, kind text NOT NULL, num text NOT NULL, major int NOT NULL);
      CREATE FUNCTION vet() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN IF NEW.kind NOT IN ('lib', 'bin') THEN RAISE 'bad'; END IF; RETURN NEW; END $$;
      CREATE FUNCTION split() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN NEW.major := (regexp_match(NEW.num, '^([0-9])[.][0-9]$'))[1]; RETURN NEW; END $$;
      CREATE TRIGGER vet BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION vet();
      CREATE TRIGGER split BEFORE INSERT ON t FOR EACH ROW EXECUTE FUNCTION split();`,
  },
  'a deferred trigger that clears away unused rows': {
    sql: `CREATE TABLE tag (id ID);
      CREATE TABLE tagging (tag_id int PRIMARY KEY -> tag);
      CREATE FUNCTION tidy() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN DELETE FROM tag WHERE id = NEW.id AND id NOT IN (TABLE tagging); RETURN NULL; END $$;
      CREATE CONSTRAINT TRIGGER tidy AFTER INSERT ON tag INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION tidy();`,
  },
  'inheritance, and other schemas': {
    sql: `CREATE TABLE other.place (id ID, name text NOT NULL);
      CREATE TABLE other.city (size int NOT NULL) INHERITS (other.place);
      CREATE TABLE place (id ID, twin_id int NOT NULL REFERENCES other.place);`,
  },
}

const MYSQL: Record<string, HardCase> = {
  'every ordinary type': {
    sql: `CREATE TABLE t (${`tinyint; tinyint unsigned; tinyint(1); mediumint; bigint unsigned; float; double; decimal(4, 4);
      decimal(40, 20); bit(1); bit(9); year; date; time; datetime(6); timestamp; char(1); tinytext; longtext; binary(16);
      varbinary(3); tinyblob; json; enum('a', 'o''k', 'x,y'); set('r', 'w'); varchar(9) CHARSET latin1; point; polygon;
      linestring; geometry; multipoint; multipolygon; geometrycollection`
      .split(';')
      .map((type, i) => `c${i} ${type} NOT NULL`)});`,
  },
  'keys that ignore case, or hold a prefix or bytes': {
    sql: `CREATE TABLE a (id binary(16) PRIMARY KEY, code char(2) NOT NULL UNIQUE, title varchar(200) NOT NULL, UNIQUE (title(4)));
      CREATE TABLE b (id binary(16) PRIMARY KEY, FOREIGN KEY (id) REFERENCES a (id));`,
  },
  patterns: {
    sql: `CREATE TABLE t (code varchar(9) NOT NULL CHECK (code REGEXP '^[A-Z]{2}[.][0-9]{3}$'), doc longtext NOT NULL CHECK (json_valid(doc)));`,
  },
  partitions: {
    sql: `CREATE TABLE a (day date NOT NULL) PARTITION BY RANGE (year(day)) (PARTITION p VALUES LESS THAN (1999));
      CREATE TABLE b (zone int NOT NULL) PARTITION BY LIST (zone) (PARTITION p VALUES IN (701, 702), PARTITION q VALUES IN (903));`,
  },
  'a cycle with a rule, before a table that leans on its keys': {
    sql: `CREATE TABLE a (id ID, b_id int NOT NULL, n int NOT NULL CHECK (n % 5 = 1));
      CREATE TABLE b (id ID, a_id int NOT NULL -> a);
      ALTER TABLE a ADD FOREIGN KEY (b_id) REFERENCES b (id);
      CREATE TABLE c (id ID, a_id int NOT NULL -> a, checked int);
      CREATE TRIGGER note BEFORE INSERT ON c FOR EACH ROW SET NEW.checked = @@foreign_key_checks;`,
    none: ['a WHERE b_id NOT IN (SELECT id FROM b)', 'c WHERE checked = 0'],
  },
  triggers: {
    sql: `CREATE TABLE account (id ID, plan varchar(20) NOT NULL);
      CREATE TABLE wallet (id ID, account_id int NOT NULL UNIQUE -> account, label text);
      CREATE TRIGGER vet BEFORE INSERT ON account FOR EACH ROW IF NEW.plan <> 'tin' THEN SIGNAL SQLSTATE '45000'; END IF;
      CREATE TRIGGER open_wallet AFTER INSERT ON account FOR EACH ROW INSERT INTO wallet (account_id, label) VALUES (NEW.id, 'auto');`,
    none: [`wallet WHERE NOT label <=> 'auto'`],
  },
}

const SQLITE: Record<string, HardCase> = {
  'strict tables, no rowid and no types': {
    sql: `CREATE TABLE a (k text PRIMARY KEY COLLATE NOCASE, n int NOT NULL, r real NOT NULL, b blob NOT NULL, x any NOT NULL) STRICT, WITHOUT ROWID;
      CREATE TABLE b (k NOT NULL REFERENCES a, anything NOT NULL, code text NOT NULL CHECK (code GLOB '[A-Z][0-9]*'),
        doc text NOT NULL CHECK (json_valid(doc)), flag boolean NOT NULL CHECK (flag IN (0, 1)));`,
  },
  'a cycle with a rule': {
    sql: `CREATE TABLE a (id ID, b_id int NOT NULL -> b, n int NOT NULL CHECK (n % 5 = 1));
      CREATE TABLE b (id ID, a_id int NOT NULL REFERENCES a DEFERRABLE INITIALLY DEFERRED);`,
    none: ['pragma_foreign_key_check'],
  },
  'a full-text index, whose own tables are left alone': {
    sql: `CREATE TABLE note (id ID, body text NOT NULL);
      CREATE VIRTUAL TABLE search USING fts4(body);
      CREATE TRIGGER indexed AFTER INSERT ON note BEGIN INSERT INTO search (docid, body) VALUES (NEW.id, NEW.body); END;`,
    none: ['search WHERE docid NOT IN (SELECT id FROM note)'],
  },
  'a key that would replace rows': {
    sql: `CREATE TABLE t (id ID, n int NOT NULL CHECK (n % 2 = 0) UNIQUE ON CONFLICT REPLACE);`,
  },
  triggers: {
    sql: `CREATE TABLE account (id ID, plan text NOT NULL);
      CREATE TABLE wallet (id ID, account_id int NOT NULL UNIQUE -> account, label text);
      CREATE TRIGGER vet BEFORE INSERT ON account WHEN NEW.plan <> 'tin' BEGIN SELECT raise(ABORT, 'no'); END;
      CREATE TRIGGER open_wallet AFTER INSERT ON account BEGIN INSERT INTO wallet (account_id, label) VALUES (NEW.id, 'auto'); END;`,
    none: [`wallet WHERE label IS NOT 'auto'`],
  },
  'dates in the form that a column has': {
    sql: `CREATE TABLE t (id ID, created_at integer NOT NULL DEFAULT (unixepoch()), seen_at datetime NOT NULL);
      INSERT INTO t VALUES (1, 1700000000, 1700000000000);`,
    none: ['t WHERE created_at NOT BETWEEN 1e9 AND 1e10 OR seen_at NOT BETWEEN 1e12 AND 1e13'],
  },
}

export const hardCases = (kind: Database['kind']) =>
  [COMMON, { postgres: POSTGRES, mysql: MYSQL, sqlite: SQLITE }[kind]]
    .flatMap((cases) => Object.entries(cases))
    .filter(([, { not }]) => !not?.includes(kind))
