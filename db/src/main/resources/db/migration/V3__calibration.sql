-- Agents

alter table rig_status
    -- Which agent last said hello; null once the token has been replaced.
    add agent      uuid,
    -- Its rig file's calibrations and derived channels.
    add scales     jsonb,
    -- The last revision that it has named and this database never gave, as after a restore.
    add revision   bigint,
    -- Whether it may hold a specimen of which this database knows nothing.
    add in_doubt   boolean not null default false,
    -- Why a connection with its token was last closed.
    add refusal    text,
    add refused_at timestamptz;

-- Channels that are sums of the stream's measured ones.
alter table stream add derived jsonb;

-- Calibration

-- Each fit, each zeroing, and each return to the rig file's own scale.
create table calibration (
    id            integer generated always as identity primary key,
    rig_id        integer not null references rig,
    channel       text not null,
    kind          text not null check (kind in ('fit', 'zero', 'withdrawal')),
    a             double precision,
    b             double precision,
    c             double precision check ((c is null) = (kind = 'withdrawal')),
    -- The rig file's scale at the time.
    filed         jsonb,
    -- False for a fit that is kept only to correct earlier tests with.
    adopted       boolean not null,
    -- Of a fit: its points and the specimen that they were judged for.
    sheet         jsonb check ((sheet is null) <> (kind = 'fit')),
    certificate   text,
    instrument    text,
    calibrated_on date,
    due_on        date,
    -- Of a zeroing: the count that it made zero, what that read before, and the fit that it moved.
    zero_count    double precision,
    zeroed_from   double precision,
    fit_id        integer references calibration,
    reason        text,
    actor         text not null,
    at            timestamptz not null default now()
);
create index on calibration (rig_id, channel, id);

create view calibration_in_force as
select c.id, c.rig_id, c.channel, c.a, c.b, c.c, c.filed, fit.due_on
from (select distinct on (rig_id, channel) * from calibration where adopted order by rig_id, channel, id desc) c
    left join calibration fit on fit.id = coalesce(c.fit_id, c.id)
where c.kind <> 'withdrawal';

-- The rig's newest calibration when the specimen was mounted.
alter table run add last_calibration integer;

-- Puts another calibration on a run's raw counts. For each channel the last one counts.
create table recalibration (
    id             integer generated always as identity primary key,
    run_id         integer not null references run,
    calibration_id integer not null references calibration,
    channel        text not null,
    a              double precision not null,
    b              double precision not null,
    c              double precision not null,
    -- Reports up to this one were made without it.
    after_report   integer not null,
    reason         text not null,
    actor          text not null,
    at             timestamptz not null default now()
);
create index on recalibration (run_id, channel, id);

create or replace view reading_value as
select r.run_id, r.stream_id, r.seq, r.time_ms, p.stage, c.name as channel, r.counts[c.n] as raw,
       (coalesce(fix.a, c.a) * r.counts[c.n] + coalesce(fix.b, c.b)) * r.counts[c.n] + coalesce(fix.c, c.c) as value
from reading r
    join setpoint p on p.id = r.setpoint_id
    join stream s on s.id = r.stream_id
    cross join lateral rows from (jsonb_to_recordset(s.channels) as (name text, a float8, b float8, c float8))
        with ordinality as c (name, a, b, c, n)
    left join (select distinct on (run_id, channel) * from recalibration order by run_id, channel, id desc) fix
        on fix.run_id = r.run_id and fix.channel = c.name;

do $$
declare
    kept text;
begin
    foreach kept in array array['calibration', 'recalibration'] loop
        execute format(
            'create trigger append_only before update or delete on %I for each row execute function refuse_change()', kept);
        execute format('create trigger never_emptied before truncate on %I execute function refuse_change()', kept);
        execute format(
            'create trigger audited after insert on %I for each row execute function audit_change(''sheet'', ''filed'', ''after_report'', ''actor'', ''at'')',
            kept);
    end loop;
end $$;
