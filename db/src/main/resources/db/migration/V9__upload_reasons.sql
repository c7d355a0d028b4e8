-- An upload's problem, or those of its outcome, as codes with arguments, so that each reader gets their own language.
-- It is json because jsonb refuses the NUL characters that a broken file can put in an argument.
alter table upload add column reasons json;
