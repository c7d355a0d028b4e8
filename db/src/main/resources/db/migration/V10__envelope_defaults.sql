-- The lab's rules for an envelope that no engineer has chosen.
alter table settings
    add column envelope_octahedral         boolean not null default false,
    add column envelope_origin_if_negative boolean not null default false;

-- The same rules as they stood at a result's first report. From then on the result follows these.
alter table result
    add column envelope_octahedral         boolean not null default false,
    add column envelope_origin_if_negative boolean not null default false;
