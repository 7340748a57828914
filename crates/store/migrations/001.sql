-- Bodies are the model's JSON. Other columns exist only to find rows, and repeat what the body says.

CREATE TABLE setting (
    name TEXT PRIMARY KEY,
    body TEXT NOT NULL
) STRICT;

CREATE TABLE user (
    id TEXT PRIMARY KEY,
    -- The name in lower case; NULL once the user is removed, whose row stays for the audit trail.
    login TEXT UNIQUE,
    body TEXT NOT NULL
) STRICT;

-- Domains, policies, modules and templates.
CREATE TABLE item (
    number INTEGER PRIMARY KEY,
    domain TEXT NOT NULL,
    kind TEXT NOT NULL,
    key TEXT NOT NULL,
    body TEXT NOT NULL,
    UNIQUE (kind, key)
) STRICT;
CREATE INDEX item_by_domain ON item (domain, kind);

-- A person is an exact set of ids.
CREATE TABLE person (
    number INTEGER PRIMARY KEY,
    domain TEXT NOT NULL,
    ids TEXT NOT NULL,
    UNIQUE (domain, ids)
) STRICT;

CREATE TABLE person_id (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    person INTEGER NOT NULL REFERENCES person ON DELETE CASCADE,
    PRIMARY KEY (domain, type, value, person)
) STRICT, WITHOUT ROWID;
CREATE INDEX person_id_by_person ON person_id (person);

CREATE TABLE alias (
    domain TEXT NOT NULL,
    main_type TEXT NOT NULL,
    main_value TEXT NOT NULL,
    alias_type TEXT NOT NULL,
    alias_value TEXT NOT NULL,
    PRIMARY KEY (domain, main_type, main_value, alias_type, alias_value)
) STRICT, WITHOUT ROWID;
CREATE INDEX alias_by_alias ON alias (domain, alias_type, alias_value);

-- How often a link was made or removed, so that the later change wins between desks whatever their clocks say.
CREATE TABLE alias_turn (
    domain TEXT NOT NULL,
    main_type TEXT NOT NULL,
    main_value TEXT NOT NULL,
    alias_type TEXT NOT NULL,
    alias_value TEXT NOT NULL,
    turns INTEGER NOT NULL,
    PRIMARY KEY (domain, main_type, main_value, alias_type, alias_value)
) STRICT, WITHOUT ROWID;

CREATE TABLE document (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    domain TEXT NOT NULL,
    template INTEGER NOT NULL REFERENCES item,
    person INTEGER NOT NULL REFERENCES person,
    -- Milliseconds since 1970.
    consent_date INTEGER NOT NULL,
    kind TEXT NOT NULL,
    qc TEXT NOT NULL,
    -- The number of the audit entry since which it must be exported again.
    changed INTEGER NOT NULL DEFAULT 0,
    body TEXT NOT NULL
) STRICT;
-- Not unique: two desks may each have recorded the same form, and a third must keep both.
CREATE INDEX document_by_person ON document (person, template, consent_date);
CREATE INDEX document_by_change ON document (domain, changed, kind);
-- With all that a list is filtered by, so that only the bodies of one page are read.
CREATE INDEX document_by_date ON document (consent_date, domain, template, kind, qc);
CREATE INDEX document_by_template ON document (template);

-- A document in the making, under the id that the document will have.
CREATE TABLE draft (
    id TEXT PRIMARY KEY,
    domain TEXT NOT NULL,
    -- Milliseconds since 1970.
    touched INTEGER NOT NULL,
    body TEXT NOT NULL
) STRICT;

-- The tables from here to `course_shape` follow from the documents, aliases and rules. They let the worklist, the
-- dashboard, searches and cohorts count without reading a body. A migration that changes a rule must renew them.
CREATE TABLE follow_up (
    reason INTEGER NOT NULL,
    template INTEGER NOT NULL,
    -- Milliseconds since 1970, as is `previous`: the document's date before this one for the same reason.
    due INTEGER NOT NULL,
    document INTEGER NOT NULL REFERENCES document ON DELETE CASCADE,
    previous INTEGER,
    PRIMARY KEY (reason, template, due, document)
) STRICT, WITHOUT ROWID;
CREATE INDEX follow_up_by_document ON follow_up (document);

-- For the two reasons whose lists have no last day, and so can hold every document.
CREATE TABLE follow_up_tally (
    reason INTEGER NOT NULL,
    template INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (reason, template)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER follow_up_enters_tally AFTER INSERT ON follow_up WHEN new.reason IN (1, 4) BEGIN
    INSERT INTO follow_up_tally VALUES (new.reason, new.template, 1) ON CONFLICT DO UPDATE SET count = count + 1;
END;
CREATE TRIGGER follow_up_leaves_tally AFTER DELETE ON follow_up BEGIN
    UPDATE follow_up_tally SET count = count - 1 WHERE (reason, template) = (old.reason, old.template);
END;

-- What each document adds to the tallies. A row is replaced, never updated.
CREATE TABLE summary (
    document INTEGER PRIMARY KEY REFERENCES document ON DELETE CASCADE,
    template INTEGER NOT NULL,
    kind TEXT NOT NULL,
    qc TEXT NOT NULL,
    month TEXT NOT NULL,
    -- A letter for each module: yes, no, withdrawn or blank.
    stances TEXT NOT NULL,
    shape INTEGER NOT NULL
) STRICT;

CREATE TABLE document_tally (
    template INTEGER NOT NULL,
    kind TEXT NOT NULL,
    qc TEXT NOT NULL,
    month TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (template, kind, qc, month)
) STRICT, WITHOUT ROWID;

CREATE TABLE stance_tally (
    template INTEGER NOT NULL,
    stances TEXT NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (template, stances)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER summary_enters_tallies AFTER INSERT ON summary BEGIN
    INSERT INTO document_tally VALUES (new.template, new.kind, new.qc, new.month, 1)
        ON CONFLICT DO UPDATE SET count = count + 1;
    INSERT INTO stance_tally VALUES (new.template, new.stances, 1) ON CONFLICT DO UPDATE SET count = count + 1;
END;
CREATE TRIGGER summary_leaves_tallies AFTER DELETE ON summary BEGIN
    UPDATE document_tally SET count = count - 1
        WHERE (template, kind, qc, month) = (old.template, old.kind, old.qc, old.month);
    UPDATE stance_tally SET count = count - 1 WHERE (template, stances) = (old.template, old.stances);
END;

-- A number for what many documents or persons have in common.
CREATE TABLE shape (
    number INTEGER PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE
) STRICT;

-- A row for all that shared ids and aliases connect, under the first of its main ids.
CREATE TABLE course (
    domain TEXT NOT NULL,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    -- NULL if what a trust center holds has a say.
    shape INTEGER,
    -- When any status changes: milliseconds since 1970 in 8 bytes each, the lowest first.
    changes BLOB NOT NULL,
    -- The other main ids, if there are any.
    others TEXT,
    PRIMARY KEY (domain, type, value)
) STRICT, WITHOUT ROWID;

CREATE TABLE course_shape (
    policy TEXT NOT NULL,
    shape INTEGER NOT NULL,
    -- A letter for before the first change and after each: yes, no or unknown.
    stages TEXT NOT NULL,
    PRIMARY KEY (policy, shape)
) STRICT, WITHOUT ROWID;

-- Which documents name a file.
CREATE TABLE document_file (
    document INTEGER NOT NULL REFERENCES document ON DELETE CASCADE,
    digest TEXT NOT NULL,
    PRIMARY KEY (document, digest)
) STRICT, WITHOUT ROWID;
CREATE INDEX document_file_by_digest ON document_file (digest);

-- Signed PDFs and scans, under their SHA-256.
CREATE TABLE file (
    digest TEXT PRIMARY KEY,
    bytes BLOB NOT NULL
) STRICT;

-- The body holds the target's secrets too.
CREATE TABLE target (
    name TEXT PRIMARY KEY,
    domain TEXT NOT NULL,
    body TEXT NOT NULL
) STRICT;

CREATE TABLE outbox (
    document INTEGER NOT NULL REFERENCES document ON DELETE CASCADE,
    target TEXT NOT NULL REFERENCES target ON DELETE CASCADE,
    state TEXT NOT NULL,
    is_withdrawal INTEGER NOT NULL,
    -- Milliseconds since 1970.
    due INTEGER NOT NULL DEFAULT 0,
    -- Counts the changes of the document, so that an answer to an earlier state does not settle a later one.
    turn INTEGER NOT NULL DEFAULT 0,
    body TEXT NOT NULL DEFAULT '{}',
    PRIMARY KEY (document, target)
) STRICT, WITHOUT ROWID;
CREATE INDEX outbox_by_state ON outbox (state, target, is_withdrawal DESC, due);

-- The app asks for these numbers every few seconds.
CREATE TABLE outbox_tally (
    target TEXT NOT NULL REFERENCES target ON DELETE CASCADE,
    state TEXT NOT NULL,
    is_withdrawal INTEGER NOT NULL,
    count INTEGER NOT NULL,
    PRIMARY KEY (target, state, is_withdrawal)
) STRICT, WITHOUT ROWID;
CREATE TRIGGER outbox_enters_tally AFTER INSERT ON outbox BEGIN
    INSERT INTO outbox_tally VALUES (new.target, new.state, new.is_withdrawal, 1)
        ON CONFLICT DO UPDATE SET count = count + 1;
END;
CREATE TRIGGER outbox_leaves_tally AFTER DELETE ON outbox BEGIN
    UPDATE outbox_tally SET count = count - 1
        WHERE (target, state, is_withdrawal) = (old.target, old.state, old.is_withdrawal);
END;
CREATE TRIGGER outbox_moves_in_tally AFTER UPDATE OF state ON outbox BEGIN
    UPDATE outbox_tally SET count = count - 1
        WHERE (target, state, is_withdrawal) = (old.target, old.state, old.is_withdrawal);
    INSERT INTO outbox_tally VALUES (new.target, new.state, new.is_withdrawal, 1)
        ON CONFLICT DO UPDATE SET count = count + 1;
END;

-- The requests of an attempt that is not yet confirmed.
CREATE TABLE frozen (
    document INTEGER NOT NULL,
    target TEXT NOT NULL,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL,
    FOREIGN KEY (document, target) REFERENCES outbox ON DELETE CASCADE
) STRICT;
CREATE INDEX frozen_by_document ON frozen (document, target);

-- What a target held under a participant's id when it was last asked.
CREATE TABLE holding (
    target TEXT NOT NULL REFERENCES target ON DELETE CASCADE,
    type TEXT NOT NULL,
    value TEXT NOT NULL,
    fetched INTEGER NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (target, type, value)
) STRICT;

CREATE TABLE audit (
    number INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    user TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    -- SHA-256 of the subject as the action left it, or empty.
    content TEXT NOT NULL,
    -- Free text may name people, so the chain covers only its salted hash, and note and salt can be erased.
    note TEXT,
    salt TEXT,
    note_hash TEXT NOT NULL,
    hash TEXT NOT NULL
) STRICT;
CREATE INDEX audit_by_subject ON audit (subject);
CREATE INDEX audit_by_action ON audit (action);
CREATE TRIGGER audit_keeps_its_rows BEFORE DELETE ON audit
BEGIN SELECT raise(ABORT, 'the audit trail is append only'); END;
CREATE TRIGGER audit_keeps_its_chain BEFORE UPDATE OF number, at, user, action, subject, content, note_hash, hash ON audit
BEGIN SELECT raise(ABORT, 'the audit trail is append only'); END;
