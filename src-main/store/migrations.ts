/**
 * The database's schema. Entry n takes it from version n to n + 1, and `user_version` counts those applied.
 * A released entry is never edited: add another. Blobs are little-endian arrays.
 */
export const MIGRATIONS: readonly string[] = [
  `
  -- Small and often rewritten, so everything bulky is in a table of its own.
  CREATE TABLE runs (
    number INTEGER PRIMARY KEY,         -- the order of creation
    id TEXT NOT NULL UNIQUE,            -- random, so that it is unique among workspaces too
    name TEXT NOT NULL,
    notes TEXT NOT NULL DEFAULT '',
    bytes INTEGER NOT NULL DEFAULT 0,   -- of its mesh, history and frames; the triggers below keep it
    example TEXT,
    analysis TEXT NOT NULL,
    version TEXT NOT NULL,              -- the release that made the run
    size TEXT NOT NULL,                 -- JSON ModelSize
    threads INTEGER NOT NULL,           -- the limit asked for
    created_at TEXT NOT NULL,           -- ISO 8601, as the next two
    started_at TEXT,
    ended_at TEXT,
    status TEXT NOT NULL DEFAULT 'queued',
    message TEXT,
    cancel_requested INTEGER NOT NULL DEFAULT 0,
    deleted INTEGER NOT NULL DEFAULT 0, -- hidden, while its data is removed piece by piece
    step INTEGER NOT NULL DEFAULT 0,
    seconds REAL NOT NULL DEFAULT 0,
    seconds_left REAL,
    statistics TEXT                     -- JSON Statistics
  ) STRICT;

  CREATE TABLE models (
    run TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    resolved TEXT NOT NULL,             -- JSON, in SI with every default: what the solver was given
    written TEXT NOT NULL               -- JSON, in the user's own units, with the overrides
  ) STRICT;

  -- What the blobs of a run's history and frames hold.
  CREATE TABLE outputs (
    run TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    columns TEXT NOT NULL,              -- JSON Column[]
    fields TEXT NOT NULL                -- JSON string[]
  ) STRICT;

  CREATE TABLE meshes (
    run TEXT PRIMARY KEY REFERENCES runs (id) ON DELETE CASCADE,
    layout TEXT NOT NULL,               -- JSON MeshLayout
    cells BLOB NOT NULL,                -- Int32 a point
    materials BLOB NOT NULL             -- Uint16 a point
  ) STRICT;

  -- A history is a chain of blocks, each with the rows from first_row up to but not including end_row.
  CREATE TABLE histories (
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    first_row INTEGER NOT NULL,
    end_row INTEGER NOT NULL,
    data BLOB NOT NULL,                 -- Float64, row after row
    PRIMARY KEY (run, end_row)
  ) STRICT;

  CREATE TABLE frames (
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    frame INTEGER NOT NULL,
    time REAL NOT NULL,
    stage INTEGER NOT NULL,
    PRIMARY KEY (run, frame)
  ) STRICT;

  CREATE TABLE frame_fields (
    run TEXT NOT NULL,
    frame INTEGER NOT NULL,
    name TEXT NOT NULL,
    data BLOB NOT NULL,                 -- Float32, point after point
    PRIMARY KEY (run, frame, name),
    FOREIGN KEY (run, frame) REFERENCES frames (run, frame) ON DELETE CASCADE
  ) STRICT;

  CREATE TRIGGER count_mesh AFTER INSERT ON meshes BEGIN
    UPDATE runs SET bytes = bytes + length(NEW.cells) + length(NEW.materials) WHERE id = NEW.run;
  END;
  CREATE TRIGGER count_history AFTER INSERT ON histories BEGIN
    UPDATE runs SET bytes = bytes + length(NEW.data) WHERE id = NEW.run;
  END;
  CREATE TRIGGER count_field AFTER INSERT ON frame_fields BEGIN
    UPDATE runs SET bytes = bytes + length(NEW.data) WHERE id = NEW.run;
  END;

  -- A comparison outlives the runs that it names.
  CREATE TABLE comparisons (
    id TEXT PRIMARY KEY,
    saved_at TEXT NOT NULL,             -- ISO 8601
    content TEXT NOT NULL               -- JSON Comparison, with a version of its own
  ) STRICT;
  `,
]
