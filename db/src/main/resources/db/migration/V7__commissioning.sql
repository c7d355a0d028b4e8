-- Each guided check of a rig.
create table commissioning (
    id           integer generated always as identity primary key,
    rig_id       integer not null references rig,
    contents     text not null check (contents in ('empty', 'dummy', 'fixed_dummy')),
    -- The rig as its file stated it at the start.
    capabilities jsonb not null,
    actor        text not null,
    started_at   timestamptz not null default now(),
    stopped_by   text,
    ended_at     timestamptz,
    ending       text check ((ending is null) = (ended_at is null)),
    findings     jsonb not null default '[]',
    -- The values that may be adopted.
    measured     jsonb
);
create index on commissioning (rig_id, id);
create unique index on commissioning (rig_id) where ended_at is null;

-- Of a check under way. It changes every second, so it is kept apart from what is audited.
create table commissioning_progress (
    id         integer primary key references commissioning,
    progress   jsonb not null,
    -- Of its latest setpoint. Any later one ends the check.
    revision   bigint not null,
    -- The rig file's scales at the start.
    scales     jsonb,
    sampled_at timestamptz not null default now(),
    looked_at  timestamptz not null default now(),
    silent_s   double precision not null default 0
);

-- A rig's last row counts. One with no check is a withdrawal.
create table commissioning_adoption (
    id               integer generated always as identity primary key,
    rig_id           integer not null references rig,
    commissioning_id integer references commissioning,
    -- With those of the last adoption, where this check measured none.
    measured         jsonb check ((measured is null) = (commissioning_id is null)),
    actor            text not null,
    at               timestamptz not null default now()
);
create index on commissioning_adoption (rig_id, id);

create trigger append_only before update or delete on commissioning
    for each row when (old.ended_at is not null) execute function refuse_change();
create trigger never_emptied before truncate on commissioning execute function refuse_change();
create trigger audited after insert or update on commissioning
    for each row execute function audit_change('capabilities', 'findings', 'actor', 'started_at', 'ended_at');

create trigger append_only before update or delete on commissioning_adoption for each row execute function refuse_change();
create trigger never_emptied before truncate on commissioning_adoption execute function refuse_change();
create trigger audited after insert on commissioning_adoption for each row execute function audit_change('actor', 'at');
