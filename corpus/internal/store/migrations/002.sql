-- Version 2: kinds, devices and history. No column of version 1 changes, and no new one in its tables
-- has a name that another of them uses, so that joins written for version 1 stay unambiguous.

ALTER TABLE reports ADD COLUMN kind TEXT;
ALTER TABLE reports ADD COLUMN exhibit INTEGER NOT NULL DEFAULT 0;
UPDATE reports SET exhibit = 1 WHERE methods != '';
CREATE INDEX reports_by_lab ON reports (lab) WHERE lab IS NOT NULL;

-- What the review of an application needs of a document beside its report.
CREATE TABLE internal_documents (
    report_id INTEGER PRIMARY KEY REFERENCES reports,
    json      TEXT NOT NULL
);
CREATE TRIGGER document_removed AFTER DELETE ON reports BEGIN
    DELETE FROM internal_documents WHERE report_id = old.id;
END;

CREATE TABLE devices (
    device       TEXT PRIMARY KEY,
    name         TEXT NOT NULL,
    fcc_id       TEXT,
    grantee      TEXT,
    ic           TEXT,
    lab          TEXT,
    date         TEXT,
    verdict      TEXT NOT NULL,
    verdict_rank INTEGER NOT NULL,
    worst_ratio  REAL,
    checks       TEXT NOT NULL,
    faults       TEXT NOT NULL,
    documents    INTEGER NOT NULL,
    exhibits     INTEGER NOT NULL,
    stamp        INTEGER NOT NULL
) WITHOUT ROWID;
CREATE INDEX devices_worst_first ON devices (verdict_rank, worst_ratio DESC, name);

CREATE TABLE device_files (
    file_id      INTEGER PRIMARY KEY REFERENCES files,
    device       TEXT NOT NULL REFERENCES devices,
    inferred_lab TEXT
);
CREATE INDEX device_files_by_device ON device_files (device);

CREATE TABLE device_findings (
    device   TEXT NOT NULL REFERENCES devices,
    position INTEGER NOT NULL,
    check_id TEXT NOT NULL,
    severity TEXT NOT NULL,
    message  TEXT NOT NULL,
    evidence TEXT NOT NULL,
    PRIMARY KEY (device, position)
) WITHOUT ROWID;

CREATE TABLE device_unread (
    device   TEXT NOT NULL REFERENCES devices,
    position INTEGER NOT NULL,
    reason   TEXT NOT NULL,
    path     TEXT,
    PRIMARY KEY (device, position)
) WITHOUT ROWID;

CREATE TRIGGER device_removed AFTER DELETE ON devices BEGIN
    DELETE FROM device_findings WHERE device = old.device;
    DELETE FROM device_unread WHERE device = old.device;
END;

CREATE TABLE scans (
    id          INTEGER PRIMARY KEY,
    started     TEXT NOT NULL,
    finished    TEXT,
    rule_set_id INTEGER NOT NULL REFERENCES rule_sets
);

CREATE TABLE history (
    id              INTEGER PRIMARY KEY,
    scan_id         INTEGER REFERENCES scans,
    path            TEXT NOT NULL,
    old_sha256      TEXT,
    old_rule_set_id INTEGER REFERENCES rule_sets,
    old_verdict     TEXT,
    old_worst_ratio REAL,
    old_faults      TEXT,
    new_sha256      TEXT,
    new_rule_set_id INTEGER REFERENCES rule_sets,
    new_verdict     TEXT,
    new_worst_ratio REAL,
    new_faults      TEXT,
    old_json        TEXT
);
CREATE INDEX history_by_scan ON history (scan_id);

CREATE TABLE device_history (
    id              INTEGER PRIMARY KEY,
    scan_id         INTEGER REFERENCES scans,
    name            TEXT NOT NULL,
    old_verdict     TEXT NOT NULL,
    old_worst_ratio REAL,
    old_faults      TEXT NOT NULL,
    new_verdict     TEXT NOT NULL,
    new_worst_ratio REAL,
    new_faults      TEXT NOT NULL
);

-- Triggers write the history, so that it is committed with the change that it tells of.
CREATE TRIGGER history_of_added AFTER INSERT ON files BEGIN
    INSERT INTO history (scan_id, path, new_sha256, new_rule_set_id, new_verdict, new_worst_ratio, new_faults)
    SELECT (SELECT max(id) FROM scans), new.path, sha256, rule_set_id, verdict, worst_ratio, faults FROM reports WHERE id = new.report_id;
END;

-- A report that is about to be replaced under its own rule set has the rule set 0.
CREATE TRIGGER history_of_changed AFTER UPDATE OF report_id ON files WHEN old.report_id != new.report_id BEGIN
    INSERT INTO history (scan_id, path, old_sha256, old_rule_set_id, old_verdict, old_worst_ratio, old_faults, old_json,
        new_sha256, new_rule_set_id, new_verdict, new_worst_ratio, new_faults)
    SELECT (SELECT max(id) FROM scans), new.path,
        was.sha256, coalesce(nullif(was.rule_set_id, 0), now.rule_set_id), was.verdict, was.worst_ratio, was.faults, said.json,
        now.sha256, now.rule_set_id, now.verdict, now.worst_ratio, now.faults
    FROM reports was, report_json said, reports now
    WHERE was.id = old.report_id AND said.report_id = was.id AND now.id = new.report_id
        AND (was.sha256 IS NOT now.sha256 OR said.json != (SELECT json FROM report_json WHERE report_id = now.id));
END;

CREATE TRIGGER history_of_removed AFTER DELETE ON files BEGIN
    INSERT INTO history (scan_id, path, old_sha256, old_rule_set_id, old_verdict, old_worst_ratio, old_faults, old_json)
    SELECT (SELECT max(id) FROM scans), old.path, sha256, rule_set_id, verdict, worst_ratio, faults, json
    FROM reports JOIN report_json ON report_id = id WHERE id = old.report_id;
    DELETE FROM device_files WHERE file_id = old.id;
END;

DELETE FROM internal_cache;
