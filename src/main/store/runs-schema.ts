/**
 * The tables of runs, as of database version 1. `run_data` holds a run's large parts, its scenario among them.
 * `owner` names the backend that has it queued or running, and `heartbeat` is when that backend last said so.
 * `summaries` holds whole drops in the byte layout of the run's kind: for a study, that of core/analysis/study/summaries.ts.
 */
export const RUNS_TABLES_SQL = `
  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    notes TEXT NOT NULL DEFAULT '',
    scenario_name TEXT NOT NULL,
    summary TEXT NOT NULL,
    status TEXT NOT NULL,
    error TEXT,
    created_at TEXT NOT NULL,
    program_version TEXT NOT NULL,
    progress REAL NOT NULL DEFAULT 0,
    seconds_left REAL,
    owner TEXT,
    heartbeat INTEGER
  ) STRICT;

  CREATE TABLE run_data (
    run_id TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    part TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (run_id, part)
  ) STRICT;

  CREATE TABLE run_drops (
    run_id TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    first_drop INTEGER NOT NULL,
    summaries BLOB NOT NULL,
    PRIMARY KEY (run_id, first_drop)
  ) STRICT;
`;
