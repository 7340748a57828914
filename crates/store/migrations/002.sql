-- Participants, and what the rules of version 2 need. The derived tables are filled by the rebuild that follows.

-- Milliseconds since 1970: when participant or representative signed, else the consent date.
ALTER TABLE document ADD COLUMN decided INTEGER NOT NULL DEFAULT 0;
DROP INDEX document_by_date;
CREATE INDEX document_by_date ON document (decided, domain, template, kind, qc);

-- When the link was last made or removed, in milliseconds since 1970. Version 1 did not note it.
ALTER TABLE alias_turn ADD COLUMN at INTEGER;
-- Whether its removal has passed the guard.
ALTER TABLE alias_turn ADD COLUMN guarded INTEGER NOT NULL DEFAULT 0;

-- The no of someone who was erased. The hash is of a salt, the domain and one id.
CREATE TABLE erased_no (
    hash TEXT PRIMARY KEY,
    -- Milliseconds since 1970. Only a consent given after the erasure ends the no.
    erased INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- What the upgrade from the rules of version 1 has changed.
CREATE TABLE status_change (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (domain, type, value)
) STRICT, WITHOUT ROWID;

-- The rest is derived.

CREATE TABLE draft_id (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    draft TEXT NOT NULL REFERENCES draft ON DELETE CASCADE,
    PRIMARY KEY (domain, type, value, draft)
) STRICT, WITHOUT ROWID;
CREATE INDEX draft_id_by_draft ON draft_id (draft);

-- All that documents, drafts and aliases connect. A row of `person` is no more than the ids on one form.
CREATE TABLE participant (
    -- It stays while ids come and go, and is never given to anyone else.
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    domain TEXT NOT NULL,
    -- The main id, or else the first.
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    in_conflict INTEGER NOT NULL,
    -- A trust center or an erasure has a say, and so a new policy can change the answers.
    follows_policies INTEGER NOT NULL
) STRICT;
CREATE INDEX participant_by_value ON participant (domain, value, type);
CREATE INDEX participant_in_conflict ON participant (domain) WHERE in_conflict;

CREATE TABLE participant_id (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    participant INTEGER NOT NULL REFERENCES participant ON DELETE CASCADE,
    PRIMARY KEY (domain, type, value)
) STRICT, WITHOUT ROWID;
CREATE INDEX participant_id_by_participant ON participant_id (participant);

-- A row for each participant who has a document, and in a conflict for each of the people who are mixed up.
DROP TABLE course;
CREATE TABLE course (
    domain TEXT NOT NULL,
    -- The first of the ids that are not merely another's alias.
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    shape INTEGER NOT NULL,
    -- When any status changes: milliseconds since 1970 in 8 bytes each, the lowest first.
    changes BLOB NOT NULL,
    -- The rest of those ids, if there are any.
    others TEXT,
    -- The latest date of a no. While that is in the future, the row does not tell the status.
    last_no INTEGER,
    -- Whether each of the ids alone has the same status.
    is_uniform INTEGER NOT NULL,
    PRIMARY KEY (domain, type, value)
) STRICT, WITHOUT ROWID;

-- What a release needs of each participant's timelines, under the lowest of their ids.
CREATE TABLE coverage (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    -- For each group of ids that have the same timelines: a shape, and the dates and documents that fill it.
    body TEXT NOT NULL,
    in_conflict INTEGER NOT NULL,
    -- As in `course`.
    last_no INTEGER,
    PRIMARY KEY (domain, type, value)
) STRICT, WITHOUT ROWID;

CREATE TABLE coverage_shape (
    shape INTEGER PRIMARY KEY,
    body TEXT NOT NULL
) STRICT;

-- Only for the documents that have a yes which receivers are not given.
CREATE TABLE withheld (
    document INTEGER PRIMARY KEY REFERENCES document ON DELETE CASCADE,
    body TEXT NOT NULL
) STRICT;
