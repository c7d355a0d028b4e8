-- Files, each kept once under its hash, and in parts so that none is ever held in memory whole

create table stored_file (
    sha256 text primary key,
    bytes  bigint not null
);

create table stored_part (
    sha256  text not null references stored_file on delete cascade,
    n       integer not null,
    content bytea not null,
    primary key (sha256, n)
);
-- A part goes only with its file, and a file only once nothing refers to it.
create trigger append_only before update or delete on stored_part for each row when (pg_trigger_depth() = 0)
    execute function refuse_change();
create trigger never_emptied before truncate on stored_part execute function refuse_change();

insert into stored_file select distinct on (sha256) sha256, length(content) from result_file;
insert into stored_part select distinct on (sha256) sha256, 0, content from result_file;

alter table result_file alter sha256 drop expression;
alter table result_file
    drop content,
    add foreign key (sha256) references stored_file,
    -- The delivery that its data sheet came out of: kept, but not read.
    add archive boolean not null default false;
create index on result_file (sha256);

-- What its exports say beyond its heading.
alter table result add particulars jsonb not null default '{}';

-- Files on their way to becoming results. They are forgotten after a week.

create table upload (
    id         integer generated always as identity primary key,
    project_id integer references project,
    actor      text not null,
    at         timestamptz not null default now(),
    -- What a person has said of a logger's files.
    answers    jsonb not null,
    state      text not null default 'open' check (state in ('open', 'importing', 'done')),
    problem    text,
    outcome    jsonb
);

create table upload_file (
    id        integer generated always as identity primary key,
    upload_id integer not null references upload on delete cascade,
    name      text not null,
    sha256    text not null references stored_file
);
create index on upload_file (upload_id);
create index on upload_file (sha256);

-- How to read a logger's files, for the next that have the same headings.
create table import_mapping (
    id       integer generated always as identity primary key,
    name     text not null unique,
    headings text not null,
    answers  jsonb not null,
    saved_at timestamptz not null default now()
);
create trigger audited after insert or update or delete on import_mapping for each row
    execute function audit_change('headings', 'saved_at');
