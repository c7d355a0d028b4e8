-- Readings

-- A reading's counts become one byte for their width, then each as a signed big-endian number of that width. The most
-- negative number stands for a failed read. An array's header alone would take 20 bytes.
create function raw_count(counts bytea, n bigint) returns integer language sql immutable parallel safe as $$
    select nullif(
        ('x' || rpad(encode(substr(counts, 2 + (n::integer - 1) * get_byte(counts, 0), get_byte(counts, 0)), 'hex'), 16, '0'))
            ::bit(64)::bigint >> (64 - 8 * get_byte(counts, 0)),
        -1::bigint << (8 * get_byte(counts, 0) - 1))::integer
$$;

create function pg_temp.packed(counts integer[]) returns bytea language sql immutable as $$
    select set_byte('\x00', 0, width) || string_agg(substr(int8send(coalesce(x, -1::bigint << (8 * width - 1))), 9 - width), '' order by n)
    from unnest(counts) with ordinality as c (x, n),
        (select case when max(abs(y::bigint)) >= 2147483648 then 5 when max(abs(y::bigint)) >= 8388608 then 4 else 3 end as width
         from unnest(counts) y) widest
    group by width
$$;

drop view reading_value;
alter table reading alter counts type bytea using pg_temp.packed(counts);
drop function pg_temp.packed;

create view reading_value as
select r.run_id, r.stream_id, r.seq, r.time_ms, p.stage, c.name as channel, x.raw,
       (coalesce(fix.a, c.a) * x.raw + coalesce(fix.b, c.b)) * x.raw + coalesce(fix.c, c.c) as value
from reading r
    join setpoint p on p.id = r.setpoint_id
    join stream s on s.id = r.stream_id
    cross join lateral rows from (jsonb_to_recordset(s.channels) as (name text, a float8, b float8, c float8))
        with ordinality as c (name, a, b, c, n)
    cross join lateral (select raw_count(r.counts, c.n) as raw) x
    left join (select distinct on (run_id, channel) * from recalibration order by run_id, channel, id desc) fix
        on fix.run_id = r.run_id and fix.channel = c.name;

-- The readings that draw a long run, for each bucket of 256 × 2^level numbers. It can be emptied, with stream.outlined_seq.
create table outline (
    run_id    integer not null,
    stream_id integer not null,
    level     integer not null,
    bucket    bigint not null,
    readings  integer not null,
    seqs      bigint[] not null,
    primary key (run_id, stream_id, level, bucket)
);
alter table stream add outlined_seq bigint not null default 0;

-- Links

alter table rig_status
    drop status,
    -- The one connection, on whichever node, whose messages count.
    add link uuid;

-- What each agent said last. It changes several times a second and is worth nothing after a crash, so it is not logged.
create unlogged table rig_pulse (
    rig_id   integer primary key,
    status   text,
    heard_at timestamptz not null
) with (fillfactor = 30);
