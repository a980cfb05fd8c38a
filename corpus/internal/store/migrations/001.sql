-- Version 1. Databases of this version are in users' hands: change the schema in a new file, never here.

CREATE TABLE rule_sets (
    id      INTEGER PRIMARY KEY,
    program TEXT NOT NULL,
    options TEXT NOT NULL,
    UNIQUE (program, options)
);

CREATE TABLE reports (
    id            INTEGER PRIMARY KEY,
    sha256        TEXT,
    rule_set_id   INTEGER NOT NULL REFERENCES rule_sets,
    verdict       TEXT NOT NULL,
    verdict_rank  INTEGER NOT NULL,
    error         TEXT,
    format        TEXT,
    fcc_id        TEXT,
    grantee       TEXT,
    ic            TEXT,
    lab           TEXT,
    report_number TEXT,
    date          TEXT,
    worst_ratio   REAL,
    checks        TEXT NOT NULL,
    faults        TEXT NOT NULL,
    methods       TEXT NOT NULL,
    seconds       REAL NOT NULL,
    timed_out     INTEGER NOT NULL
);
CREATE UNIQUE INDEX reports_by_content ON reports (sha256, rule_set_id);
CREATE INDEX reports_worst_first ON reports (verdict_rank, worst_ratio DESC, id, checks, methods);

CREATE TABLE files (
    id        INTEGER PRIMARY KEY,
    path      TEXT NOT NULL UNIQUE,
    size      INTEGER NOT NULL,
    stamp     INTEGER NOT NULL,
    report_id INTEGER NOT NULL REFERENCES reports
);
CREATE INDEX files_by_report ON files (report_id);

CREATE TABLE report_json (
    report_id INTEGER PRIMARY KEY REFERENCES reports,
    json      TEXT NOT NULL
);

CREATE TABLE rows (
    report_id     INTEGER NOT NULL REFERENCES reports,
    position      INTEGER NOT NULL,
    row_id        TEXT NOT NULL,
    method        TEXT NOT NULL,
    label         TEXT,
    frequency_mhz REAL,
    power_mw      REAL,
    distance_mm   REAL,
    reported      REAL,
    recomputed    REAL,
    unit          TEXT,
    limit_value   REAL,
    limit_unit    TEXT,
    ratio         REAL,
    passes        INTEGER,
    page          INTEGER,
    place         TEXT,
    PRIMARY KEY (report_id, position)
) WITHOUT ROWID;

CREATE TABLE sums (
    report_id   INTEGER NOT NULL REFERENCES reports,
    position    INTEGER NOT NULL,
    sum_id      TEXT NOT NULL,
    label       TEXT,
    row_ids     TEXT NOT NULL,
    reported    REAL,
    recomputed  REAL,
    limit_value REAL,
    passes      INTEGER,
    page        INTEGER,
    place       TEXT,
    PRIMARY KEY (report_id, position)
) WITHOUT ROWID;

CREATE TABLE findings (
    report_id INTEGER NOT NULL REFERENCES reports,
    position  INTEGER NOT NULL,
    check_id  TEXT NOT NULL,
    severity  TEXT NOT NULL,
    row_ids   TEXT NOT NULL,
    message   TEXT NOT NULL,
    clause    TEXT,
    page      INTEGER,
    place     TEXT,
    PRIMARY KEY (report_id, position)
) WITHOUT ROWID;

CREATE TABLE unread (
    report_id INTEGER NOT NULL REFERENCES reports,
    position  INTEGER NOT NULL,
    reason    TEXT NOT NULL,
    text      TEXT,
    page      INTEGER,
    place     TEXT,
    PRIMARY KEY (report_id, position)
) WITHOUT ROWID;

CREATE TABLE passed_over (
    path   TEXT PRIMARY KEY,
    reason TEXT NOT NULL
) WITHOUT ROWID;

-- A scan is listed here from its start until it has ended well.
CREATE TABLE unfinished (
    path TEXT PRIMARY KEY
) WITHOUT ROWID;

CREATE TABLE internal_settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) WITHOUT ROWID;
INSERT INTO internal_settings VALUES ('salt', hex(randomblob(16)));

-- Statistics as the last scan left them; any change to the files throws them away.
CREATE TABLE internal_cache (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
CREATE TRIGGER file_added AFTER INSERT ON files BEGIN DELETE FROM internal_cache WHERE true; END;
CREATE TRIGGER file_changed AFTER UPDATE OF report_id ON files BEGIN DELETE FROM internal_cache WHERE true; END;
CREATE TRIGGER file_removed AFTER DELETE ON files BEGIN DELETE FROM internal_cache WHERE true; END;

CREATE TRIGGER report_removed AFTER DELETE ON reports BEGIN
    DELETE FROM report_json WHERE report_id = old.id;
    DELETE FROM rows WHERE report_id = old.id;
    DELETE FROM sums WHERE report_id = old.id;
    DELETE FROM findings WHERE report_id = old.id;
    DELETE FROM unread WHERE report_id = old.id;
    DELETE FROM internal_cache WHERE true;
END;
