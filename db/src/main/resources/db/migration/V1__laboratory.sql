-- The lab's records

create table lab (
    only_row boolean primary key default true check (only_row),
    name     text not null,
    logo     bytea
);
insert into lab (name) values ('');

create table client (
    id      integer generated always as identity primary key,
    name    text not null unique,
    version integer not null default 0
);

create table project (
    id        integer generated always as identity primary key,
    client_id integer not null references client,
    name      text not null,
    version   integer not null default 0,
    unique (client_id, name)
);

create table sample (
    id               integer generated always as identity primary key,
    project_id       integer not null references project,
    name             text not null,
    location         text,
    top_depth_m      double precision,
    bottom_depth_m   double precision,
    soil             text,
    particle_density double precision check (particle_density > 0),
    version          integer not null default 0
);
create index on sample (project_id);

create table series (
    id          integer generated always as identity primary key,
    sample_id   integer not null references sample,
    method      text not null,
    preparation text not null,
    version     integer not null default 0
);
create index on series (sample_id);

create table specimen (
    id          integer generated always as identity primary key,
    series_id   integer not null references series,
    position    integer not null check (position > 0),
    diameter_mm double precision not null check (diameter_mm > 0),
    height_mm   double precision not null check (height_mm > 0),
    wet_mass_g  double precision check (wet_mass_g > 0),
    version     integer not null default 0,
    unique (series_id, position)
);

-- People

create table account (
    id            integer generated always as identity primary key,
    username      text not null unique check (username = lower(username)),
    password_hash text not null,
    role          text not null check (role in ('MANAGER', 'OPERATOR', 'CLIENT')),
    client_id     integer references client,
    version       integer not null default 0,
    check ((role = 'CLIENT') = (client_id is not null))
);

create table api_token (
    id         integer generated always as identity primary key,
    account_id integer not null references account,
    name       text not null,
    token_hash text not null unique,
    created_at timestamptz not null default now()
);

-- The tables that Spring Session expects.
create table spring_session (
    primary_id            char(36) primary key,
    session_id            char(36) not null unique,
    creation_time         bigint not null,
    last_access_time      bigint not null,
    max_inactive_interval integer not null,
    expiry_time           bigint not null,
    principal_name        varchar(100)
);
create index on spring_session (expiry_time);
create index on spring_session (principal_name);

create table spring_session_attributes (
    session_primary_id char(36) not null references spring_session on delete cascade,
    attribute_name     varchar(200) not null,
    attribute_bytes    bytea not null,
    primary key (session_primary_id, attribute_name)
);

-- Rigs and runs

create table rig (
    id         integer generated always as identity primary key,
    name       text not null unique,
    token_hash text not null unique
);

-- What the rig's agent last said of itself.
create table rig_status (
    rig_id       integer primary key references rig,
    capabilities jsonb not null,
    status       jsonb,
    heard_at     timestamptz
);

create table run (
    id          integer generated always as identity primary key,
    specimen_id integer not null unique references specimen,
    rig_id      integer not null references rig,
    state       text not null
        check (state in ('queued', 'waiting', 'running', 'paused', 'finished', 'aborted', 'failed')),
    plan        jsonb not null,
    -- The procedure's whole state; null until the specimen is mounted.
    progress    jsonb,
    simulated   boolean not null default false,
    mounted_by  text,
    queued_at   timestamptz not null default now(),
    started_at  timestamptz,
    ended_at    timestamptz
);
create index on run (rig_id, id) where state = 'queued';
create unique index one_run_on_a_rig on run (rig_id) where state in ('waiting', 'running', 'paused');

create table run_event (
    id      bigint generated always as identity primary key,
    run_id  integer not null references run,
    at      timestamptz not null default clock_timestamp(),
    actor   text,
    note    jsonb not null,
    -- What the report must say of it, and the clause that was not kept.
    finding jsonb,
    clause  text
);
create index on run_event (run_id, id);

-- Every command ever given. A reading's run and stage are those of the setpoint that it was taken under.
create table setpoint (
    id        integer generated always as identity primary key,
    rig_id    integer not null references rig,
    revision  bigint not null,
    run_id    integer not null references run,
    stage     text not null,
    command   jsonb not null,
    issued_at timestamptz not null default now(),
    unique (rig_id, revision)
);
create index on setpoint (run_id);

-- Readings

-- A numbering of readings, with the channels and calibrations that hold for all of them.
create table stream (
    id         integer generated always as identity primary key,
    rig_id     integer not null references rig,
    uuid       uuid not null,
    channels   jsonb not null,
    stored_seq bigint,
    unique (rig_id, uuid)
);

-- No foreign keys, which would be checked for every row; the ids are read in the transaction that writes.
create table reading (
    seq         bigint not null,
    time_ms     bigint not null,
    run_id      integer not null,
    stream_id   integer not null,
    setpoint_id integer not null,
    -- Raw counts in the stream's channel order; null where a read failed.
    counts      integer[] not null,
    primary key (run_id, stream_id, seq)
) partition by hash (run_id);

do $$
begin
    for n in 0..15 loop
        execute format('create table reading_%s partition of reading for values with (modulus 16, remainder %s)', n, n);
    end loop;
end $$;

-- Readings under a setpoint that this database never gave, as after a restore. They belong to no run, but are kept.
create table stray_reading (
    stream_id integer not null references stream,
    seq       bigint not null,
    time_ms   bigint not null,
    revision  bigint not null,
    counts    integer[] not null,
    primary key (stream_id, seq)
);

create view reading_value as
select r.run_id, r.stream_id, r.seq, r.time_ms, p.stage, c.name as channel, r.counts[c.n] as raw,
       (c.a * r.counts[c.n] + c.b) * r.counts[c.n] + c.c as value
from reading r
join setpoint p on p.id = r.setpoint_id
join stream s on s.id = r.stream_id
cross join lateral rows from (jsonb_to_recordset(s.channels) as (name text, a float8, b float8, c float8))
    with ordinality as c (name, a, b, c, n);

-- Results

-- One series to be reported: run on our rigs, or imported from files.
create table result (
    id             integer generated always as identity primary key,
    project_id     integer references project,
    series_id      integer unique references series,
    title          text not null,
    method         text not null,
    -- The engineer's choices, by envelope.
    choices        jsonb not null,
    report_due     boolean not null default false,
    report_problem text,
    created_at     timestamptz not null default now()
);
create index on result (project_id);
create index on result (id) where report_due;

create table result_file (
    id        integer generated always as identity primary key,
    result_id integer not null references result,
    name      text not null,
    content   bytea not null,
    sha256    text not null generated always as (encode(sha256(content), 'hex')) stored
);
create index on result_file (result_id);

-- What the operator found after a test, with any of the specimen's own values put right.
-- A correction is a new row; the last one counts.
create table observation (
    id                       integer generated always as identity primary key,
    result_id                integer not null references result,
    position                 integer not null,
    dry_mass_g               double precision check (dry_mass_g > 0),
    failure                  text not null,
    slip_angle_deg           double precision check (slip_angle_deg between 0 and 90),
    membrane_penetration_mm3 double precision check (membrane_penetration_mm3 >= 0),
    diameter_mm              double precision check (diameter_mm > 0),
    height_mm                double precision check (height_mm > 0),
    wet_mass_g               double precision check (wet_mass_g > 0),
    particle_density         double precision check (particle_density > 0),
    photograph               bytea,
    entered_by               text not null,
    entered_at               timestamptz not null default now()
);
create index on observation (result_id, position, id);

create table report (
    id        integer generated always as identity primary key,
    result_id integer not null references result,
    revision  integer not null,
    simulated boolean not null,
    -- json, not jsonb: the digits stay as they were written.
    results   json not null,
    issued_at timestamptz not null default now(),
    unique (result_id, revision)
);

create table report_pdf (
    report_id integer not null references report,
    language  text not null,
    content   bytea not null,
    sha256    text not null generated always as (encode(sha256(content), 'hex')) stored,
    primary key (report_id, language)
);

-- What has been measured or issued is never changed.

create function refuse_change() returns trigger language plpgsql as $$
begin
    raise exception '% is append-only', tg_table_name;
end $$;

do $$
declare
    kept text;
begin
    foreach kept in array array[
        'reading', 'stray_reading', 'setpoint', 'run_event', 'result_file', 'observation', 'report', 'report_pdf'
    ] loop
        execute format(
            'create trigger append_only before update or delete on %I for each row execute function refuse_change()', kept);
        execute format(
            'create trigger never_emptied before truncate on %I execute function refuse_change()', kept);
    end loop;
end $$;
