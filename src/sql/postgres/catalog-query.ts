import { typesOf } from './types'

const names = (table: string, numbers: string): string => `ARRAY(
  SELECT attname FROM unnest(${numbers}) WITH ORDINALITY u (number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`

/** The sequence that column `a` counts with. A partition counts with that of the table above it. */
const SEQUENCE = `(
  SELECT json_build_object(
    'sql', s.oid::regclass::text,
    'movable', has_sequence_privilege(s.oid, 'UPDATE') AND has_sequence_privilege(s.oid, 'SELECT')
      AND has_column_privilege(a.attrelid, a.attnum, 'SELECT'),
    'owned', pg_has_role(s.relowner, 'USAGE'),
    'shared', own.id IS NULL OR root.id <> a.attrelid OR EXISTS (
      SELECT FROM pg_depend p JOIN pg_attrdef other ON other.oid = p.objid
      WHERE p.classid = 'pg_attrdef'::regclass AND p.refclassid = 'pg_class'::regclass
        AND p.refobjid = s.oid AND coalesce(pg_partition_root(other.adrelid), other.adrelid) <> a.attrelid))
  FROM (SELECT coalesce(pg_partition_root(a.attrelid)::oid, a.attrelid)) root (id)
  LEFT JOIN LATERAL (
    SELECT p.objid FROM pg_depend p JOIN pg_sequence q ON q.seqrelid = p.objid
    JOIN pg_attribute r ON r.attrelid = p.refobjid AND r.attnum = p.refobjsubid
    WHERE p.classid = 'pg_class'::regclass AND p.refclassid = 'pg_class'::regclass
      AND p.refobjid = root.id AND r.attname = a.attname AND p.deptype IN ('a', 'i') LIMIT 1
  ) own (id) ON true
  JOIN pg_class s ON s.oid = coalesce((
    SELECT min(p.refobjid) FROM pg_depend p JOIN pg_sequence q ON q.seqrelid = p.refobjid
    WHERE p.classid = 'pg_attrdef'::regclass AND p.objid = d.oid
      AND p.refclassid = 'pg_class'::regclass AND pg_get_expr(d.adbin, d.adrelid) ~ '^[(]*nextval'
  ), own.id))`

const COLUMNS = `ARRAY(
  SELECT json_build_object(
    'name', a.attname,
    'type', format_type(a.atttypid, a.atttypmod),
    'typeId', a.atttypid,
    'nullable', NOT a.attnotnull,
    'computed', a.attgenerated <> '',
    'identity', a.attidentity <> '',
    'sequence', ${SEQUENCE},
    'fallback', coalesce(pg_get_expr(d.adbin, d.adrelid), pg_get_expr(t.typdefaultbin, 0)))
  FROM pg_attribute a
  JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  WHERE a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum)`

/** Partitions may have unique indexes of their own. `indkey` counts from 0. */
const INDEXES = `ARRAY(
  SELECT json_build_object(
    'kind', CASE WHEN i.indisexclusion THEN 'exclusion'
      WHEN i.indisprimary AND i.indrelid = c.oid THEN 'primary' ELSE 'unique' END,
    'name', x.relname,
    'columns', ${names('i.indrelid', '(i.indkey::int2[])[0:i.indnkeyatts - 1]')},
    'expressions', ARRAY(SELECT pg_get_indexdef(i.indexrelid, n, false)
      FROM generate_series(1, i.indnkeyatts) n WHERE i.indkey[n - 1] = 0),
    'condition', pg_get_expr(i.indpred, i.indrelid),
    'nullsClash', (to_jsonb(i) ->> 'indnullsnotdistinct')::boolean)
  FROM pg_index i JOIN pg_class x ON x.oid = i.indexrelid
  WHERE i.indrelid = ANY (family.own) AND (i.indisunique OR i.indisexclusion)
    AND (i.indrelid = c.oid OR NOT x.relispartition)
  ORDER BY i.indisprimary DESC, x.relname)`

const CHECKS = `ARRAY(
  SELECT json_build_object('name', conname, 'condition', pg_get_expr(conbin, conrelid))
  FROM pg_constraint WHERE conrelid = c.oid AND contype = 'c' ORDER BY conname)`

/** A key is copied to each partition at either end. A copy matters where its original is not here. */
const KEYS = `ARRAY(
  SELECT json_build_object(
    'name', k.conname,
    'child', k.conrelid::regclass::text,
    'parent', k.confrelid::regclass::text,
    'parentTable', (SELECT json_build_object('schema', nspname, 'name', relname)
      FROM pg_class p JOIN pg_namespace s ON s.oid = p.relnamespace WHERE p.oid = k.confrelid),
    'columns', ${names('k.conrelid', 'k.conkey')},
    'parentColumns', ${names('k.confrelid', 'k.confkey')},
    'restricts', k.confdeltype = 'r' OR (k.confdeltype = 'a' AND NOT k.condeferrable),
    'hidden', CASE WHEN row_security_active(k.conrelid) THEN 'row security'
      WHEN NOT has_schema_privilege(k.connamespace, 'USAGE') OR EXISTS (
        SELECT FROM unnest(k.conkey) n WHERE NOT has_column_privilege(k.conrelid, n, 'SELECT'))
      THEN 'a missing SELECT right' END)
  FROM pg_constraint k LEFT JOIN pg_constraint o ON o.oid = k.conparentid
  WHERE k.contype = 'f' AND (
    (k.conrelid = ANY (family.holders) AND (o.oid IS NULL OR o.conrelid <> ALL (family.holders))) OR
    (k.confrelid = ANY (family.holders) AND (o.oid IS NULL OR o.confrelid <> ALL (family.holders))))
  ORDER BY k.conname, k.oid)`

/** The relations that statements on `c` reach: its partitions, or what a view is made of. */
const FAMILY = `
  WITH RECURSIVE under (id) AS (
    SELECT c.oid
    UNION
    SELECT part FROM under JOIN pg_class u ON u.oid = under.id, LATERAL (
      SELECT inhrelid FROM pg_inherits WHERE inhparent = u.oid AND (u.relkind = 'p' OR c.relkind = 'v')
      UNION
      SELECT p.refobjid FROM pg_rewrite w
      JOIN pg_depend p ON p.classid = 'pg_rewrite'::regclass AND p.objid = w.oid
      WHERE u.relkind = 'v' AND w.ev_class = u.oid AND p.refclassid = 'pg_class'::regclass
    ) parts (part))
  SELECT array_agg(id) FILTER (WHERE relkind IN ('r', 'p', 'f')) AS holders,
    array_agg(id) FILTER (WHERE c.relkind <> 'v') AS own,
    array_agg(id) FILTER (WHERE relkind = 'v') AS views
  FROM under JOIN pg_class ON oid = id`

/** All comes as one JSON text, which no custom type parser of the client's touches. */
export const describeQuery = (where: string): string => `
WITH chosen AS MATERIALIZED (SELECT c.* FROM pg_class c WHERE ${where})
SELECT json_build_object('types', (${typesOf('SELECT oid FROM chosen')}), 'tables', ARRAY(
  SELECT json_build_object(
    'sql', c.oid::regclass::text,
    'schema', n.nspname,
    'name', c.relname,
    'inDefaultSchema', n.nspname = current_schema(),
    'view', c.relkind = 'v',
    'holders', coalesce(family.holders::regclass[]::text[], '{}'),
    'insertOnly', c.relkind = 'v' OR c.relhasrules OR row_security_active(c.oid),
    'rerouted', EXISTS (SELECT FROM pg_rewrite WHERE ev_class = ANY (family.views) AND ev_type = '4')
      OR EXISTS (SELECT FROM pg_trigger WHERE tgrelid = ANY (family.views) AND tgtype & 72 = 72),
    'inherited', c.relkind = 'r' AND c.relhassubclass,
    'truncatable', c.relkind <> 'v' AND has_table_privilege(c.oid, 'TRUNCATE'),
    'bounds', CASE WHEN c.relkind = 'p' THEN ARRAY(
      SELECT coalesce(pg_get_partition_constraintdef(oid), 'true') FROM pg_class
      WHERE oid = ANY (family.own) AND relkind <> 'p' ORDER BY relname) END,
    'columns', ${COLUMNS},
    'indexes', ${INDEXES},
    'checks', ${CHECKS},
    'keys', ${KEYS})
  FROM chosen c JOIN pg_namespace n ON n.oid = c.relnamespace, LATERAL (${FAMILY}) family
  ORDER BY n.nspname, c.relname))::text`
