-- Codes beside English words, so that pages can show them in the reader's language. Older rows have only the words.
alter table rig_status add column refusal_sentence jsonb;
alter table obedience add column fault_codes jsonb;
