-- The readings in which the agent found a bad conversion. The reading itself stays as it came, and results leave it out.
create table garbage_reading (
    run_id    integer not null,
    stream_id integer not null,
    seq       bigint not null,
    channels  text[] not null,
    primary key (run_id, stream_id, seq)
);

create trigger append_only before update or delete on garbage_reading for each row execute function refuse_change();
create trigger never_emptied before truncate on garbage_reading execute function refuse_change();
