-- The lab's settings

create table settings (
    id                   integer primary key default 1 check (id = 1),
    review_required      boolean not null,
    own_approval_allowed boolean not null default false,
    public_url           text,
    smtp_host            text,
    smtp_port            integer,
    smtp_starttls        boolean not null default false,
    smtp_user            text,
    mail_from            text,
    webhook_url          text,
    time_zone            text,
    work_from            time not null default '09:00',
    work_to              time not null default '17:00' check (work_to > work_from),
    -- Monday is 1.
    work_days            integer[] not null default '{1,2,3,4,5}' check (cardinality(work_days) > 0),
    version              integer not null default 0
);
-- A lab that is already at work goes on releasing its reports at once, until its manager asks for review.
insert into settings (review_required) select not exists (select from account);

alter table lab add version integer not null default 0;
alter table result
    add choices_version integer not null default 0,
    -- Given with the change that made its report due.
    add due_reason      text;

-- People

alter table account
    add email    text,
    add language text not null default 'en' check (language in ('en', 'ja')),
    add disabled boolean not null default false;

-- Opens the calendar feed, and nothing else.
create table calendar_key (
    id         integer primary key references account,
    token_hash text not null unique
);

create table sign_in_failure (
    username text not null,
    address  text not null,
    at       timestamptz not null default now()
);
create index on sign_in_failure (address, at);

-- The schedule

alter table series
    add priority text not null default 'NORMAL' check (priority in ('URGENT', 'NORMAL', 'LOW')),
    add due_on   date;

create table series_template (
    id      integer generated always as identity primary key,
    name    text not null unique,
    request jsonb not null
);

-- A rig's time: for a run that has not ended, or for maintenance.
create table booking (
    id           integer generated always as identity primary key,
    rig_id       integer not null references rig,
    run_id       integer unique references run,
    maintenance  text check ((maintenance is null) <> (run_id is null)),
    starts_at    timestamptz not null,
    ends_at      timestamptz not null check (ends_at >= starts_at),
    -- After ends_at where a test under way runs into maintenance.
    expected_end timestamptz not null,
    -- Where a manager has placed it.
    not_before   timestamptz,
    version      integer not null default 0,
    -- A range of one rig, since = on an integer would need an extension. Deferred, so that a queue can move row by row.
    constraint never_double_booked exclude using gist (int4range(rig_id, rig_id, '[]') with &&, tstzrange(starts_at, ends_at) with &&)
        deferrable initially deferred
);
create index on booking (rig_id, ends_at);
create index on run (rig_id) where ended_at is null;
create index on run (ended_at);

-- Commands

-- A setpoint with no run is a manual command.
alter table setpoint alter run_id drop not null;
alter table run_event add setpoint_id integer references setpoint;

-- When a rig first said that it obeys a setpoint.
create table obedience (
    setpoint_id integer primary key references setpoint,
    at          timestamptz not null default now(),
    -- The first that it reported under it.
    fault       text
);

create table manual_command (
    id      integer primary key references setpoint,
    rig_id  integer not null references rig,
    actor   text,
    note    jsonb not null,
    at      timestamptz not null default now(),
    -- When it should long have arrived, and is stopped.
    hold_at timestamptz
);
create index on manual_command (rig_id, id);

-- Review and release

-- A report with no row here is a draft. The actor is null where the lab does not review.
create table approval (
    report_id integer primary key references report,
    actor     text,
    -- Why it supersedes a released revision.
    reason    text,
    at        timestamptz not null default now()
);

create table release (
    report_id integer primary key references approval,
    actor     text,
    at        timestamptz not null default now()
);

-- A reviewed report as it was released. Its draft stays in report_pdf.
create table released_pdf (
    report_id integer not null references release,
    language  text not null,
    content   bytea not null,
    sha256    text not null generated always as (encode(sha256(content), 'hex')) stored,
    primary key (report_id, language)
);

-- A report keeps the names that it was printed with.
alter table report add title text, add project text, disable trigger append_only;
update report set title = result.title, project = (select name from project where id = project_id) from result where result.id = result_id;
alter table report alter title set not null, enable trigger append_only;

-- Clients could already see these.
insert into approval (report_id, at) select id, issued_at from report;
insert into release (report_id, at) select id, issued_at from report;

-- Alarms and notices

create table alarm (
    id              integer generated always as identity primary key,
    rig_id          integer not null references rig,
    run_id          integer not null references run,
    kind            text not null,
    words           jsonb not null,
    raised_at       timestamptz not null default now(),
    to_announce     boolean not null default true,
    announced_at    timestamptz,
    cleared_at      timestamptz,
    acknowledged_at timestamptz,
    acknowledged_by text
);
-- An alarm is open until its cause has gone and a person has seen it.
create unique index one_open_alarm on alarm (rig_id, kind, run_id, (words ->> 'key'))
    where cleared_at is null or acknowledged_at is null;
create index on alarm (announced_at);
create index on run_event (at);

-- Written with its cause and sent afterwards, so that a crash neither loses one nor invents one.
create table notice (
    id         integer generated always as identity primary key,
    -- An e-mail address; null for the webhook.
    recipient  text,
    subject    text not null,
    body       text not null,
    created_at timestamptz not null default now(),
    attempts   integer not null default 0,
    -- Null once it is sent or given up.
    due_at     timestamptz default now(),
    sent_at    timestamptz,
    problem    text
);
create index on notice (due_at) where due_at is not null;

-- The audit trail

create table audit (
    id        bigint generated always as identity primary key,
    at        timestamptz not null default clock_timestamp(),
    -- An account's name; null for the service itself; "database user NAME" for any other connection.
    actor     text,
    record    text not null,
    record_id integer,
    action    text not null,
    -- Only the fields that changed.
    before    jsonb not null,
    after     jsonb not null,
    reason    text
);
create index on audit (record, record_id, id);
create index on audit (actor, id);

create function audit_shown(field text, value jsonb) returns jsonb language sql immutable as $$
    select case when field in ('password_hash', 'token_hash', 'webhook_url', 'logo', 'photograph') and value <> 'null'
                then '"(not shown)"' else value end
$$;

-- Its arguments are the columns that do not count.
create function audit_change() returns trigger language plpgsql as $$
declare
    was     jsonb := coalesce(to_jsonb(old), '{}') - coalesce(tg_argv, '{}');
    becomes jsonb := coalesce(to_jsonb(new), '{}') - coalesce(tg_argv, '{}');
    whole   jsonb := was || becomes;
    action  text := lower(tg_op);
begin
    -- Findings are corrected by a new row, which is filed under their result as a change to the last one.
    if tg_table_name = 'observation' then
        select to_jsonb(o) - array['id', 'position', 'photograph', 'entered_at'] into was from observation o
        where (o.result_id, o.position) = (new.result_id, new.position) and o.id < new.id order by o.id desc limit 1;
        action := case when was is null then action else 'update' end;
        was := coalesce(was, '{}');
        whole := (whole - 'entered_at') || jsonb_build_object('id', new.result_id);
    end if;
    insert into audit (actor, record, record_id, action, before, after, reason)
    select case when current_setting('sanjiku.service', true) = 'on'
                then nullif(current_setting('sanjiku.actor', true), '') else 'database user ' || session_user end,
           tg_table_name, coalesce(whole ->> 'id', whole ->> 'report_id')::integer, action,
           coalesce(jsonb_object_agg(field, audit_shown(field, was -> field)) filter (where was ? field), '{}'),
           coalesce(jsonb_object_agg(field, audit_shown(field, becomes -> field)) filter (where becomes ? field), '{}'),
           nullif(current_setting('sanjiku.reason', true), '')
    from jsonb_object_keys(whole - 'id') as field
    where coalesce(was -> field, 'null') <> coalesce(becomes -> field, 'null')
    having count(*) > 0;
    return null;
end $$;

create function refuse_forgery() returns trigger language plpgsql as $$
begin
    if pg_trigger_depth() < 2 then
        raise exception 'audit is written by triggers alone';
    end if;
    return new;
end $$;
create trigger by_triggers before insert on audit for each row execute function refuse_forgery();

do $$
declare
    kept text;
begin
    foreach kept in array array['audit', 'approval', 'release', 'released_pdf', 'manual_command'] loop
        execute format(
            'create trigger append_only before update or delete on %I for each row execute function refuse_change()', kept);
        execute format('create trigger never_emptied before truncate on %I execute function refuse_change()', kept);
    end loop;
    foreach kept in array array[
        'lab', 'settings', 'client', 'project', 'sample', 'series', 'specimen', 'account', 'api_token', 'rig',
        'result', 'result_file', 'observation', 'report', 'approval', 'release', 'series_template', 'calendar_key',
        'manual_command'
    ] loop
        execute format(
            'create trigger audited after insert or update or delete on %I for each row execute function '
            || 'audit_change(''version'', ''choices_version'', ''only_row'', ''report_due'', ''due_reason'', ''report_problem'', '
            || ' ''content'', ''results'')',
            kept);
    end loop;
end $$;

-- A run's progress changes with every reading, and an alarm's cause comes and goes; neither is anyone's doing.
create trigger audited after insert or delete on run for each row execute function audit_change('progress');
create trigger audited_change after update on run for each row
    when ((old.state, old.plan, old.rig_id, old.specimen_id, old.simulated, old.mounted_by)
          is distinct from (new.state, new.plan, new.rig_id, new.specimen_id, new.simulated, new.mounted_by))
    execute function audit_change('progress');
create trigger audited after update or delete on alarm for each row
    execute function audit_change('words', 'raised_at', 'to_announce', 'announced_at', 'cleared_at');

-- A run's booking moves by itself. Maintenance, and a place chosen by hand, are someone's doing.
create trigger audited after insert on booking for each row when (new.run_id is null)
    execute function audit_change('version', 'expected_end');
create trigger audited_removal after delete on booking for each row when (old.run_id is null)
    execute function audit_change('version', 'expected_end');
create trigger audited_change after update on booking for each row when (old.version <> new.version)
    execute function audit_change('version', 'starts_at', 'ends_at', 'expected_end');
