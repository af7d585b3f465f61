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
    bytes INTEGER NOT NULL DEFAULT 0,   -- of its mesh, history, frames and checkpoints; the triggers below keep it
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
    turn INTEGER NOT NULL,              -- the order in the queue
    stop_as TEXT,                       -- the status that someone has asked its owner to stop it with
    hidden INTEGER NOT NULL DEFAULT 0,  -- while its data is added or removed piece by piece
    origin TEXT,                        -- JSON RunOrigin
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

  -- The solver's state. It is written piece by piece, and counts only once it is whole.
  CREATE TABLE checkpoints (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    run TEXT NOT NULL REFERENCES runs (id) ON DELETE CASCADE,
    whole INTEGER NOT NULL DEFAULT 0,
    kind TEXT NOT NULL,
    stage INTEGER NOT NULL,
    head TEXT NOT NULL                  -- JSON CheckpointHead
  ) STRICT;
  CREATE INDEX checkpoints_of_run ON checkpoints (run);

  CREATE TABLE checkpoint_pieces (
    checkpoint INTEGER NOT NULL REFERENCES checkpoints (number) ON DELETE CASCADE,
    name TEXT NOT NULL,
    start INTEGER NOT NULL,             -- its first byte's place in the array
    crc INTEGER NOT NULL,               -- CRC-32 of data
    data BLOB NOT NULL,
    PRIMARY KEY (checkpoint, name, start)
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
  CREATE TRIGGER count_piece AFTER INSERT ON checkpoint_pieces BEGIN
    UPDATE runs SET bytes = bytes + length(NEW.data)
    WHERE id = (SELECT run FROM checkpoints WHERE number = NEW.checkpoint);
  END;
  CREATE TRIGGER discount_mesh AFTER DELETE ON meshes BEGIN
    UPDATE runs SET bytes = bytes - length(OLD.cells) - length(OLD.materials) WHERE id = OLD.run;
  END;
  CREATE TRIGGER discount_history AFTER DELETE ON histories BEGIN
    UPDATE runs SET bytes = bytes - length(OLD.data) WHERE id = OLD.run;
  END;
  CREATE TRIGGER discount_field AFTER DELETE ON frame_fields BEGIN
    UPDATE runs SET bytes = bytes - length(OLD.data) WHERE id = OLD.run;
  END;
  CREATE TRIGGER discount_piece AFTER DELETE ON checkpoint_pieces BEGIN
    UPDATE runs SET bytes = bytes - length(OLD.data)
    WHERE id = (SELECT run FROM checkpoints WHERE number = OLD.checkpoint);
  END;

  -- A comparison outlives the runs that it names.
  CREATE TABLE comparisons (
    id TEXT PRIMARY KEY,
    saved_at TEXT NOT NULL,             -- ISO 8601
    content TEXT NOT NULL               -- JSON Comparison, with a version of its own
  ) STRICT;
  `,
  `
  CREATE TABLE studies (
    id TEXT PRIMARY KEY,
    fingerprint TEXT NOT NULL UNIQUE,   -- of its cases' models, by which a repeated command finds it
    created_at TEXT NOT NULL,           -- ISO 8601
    plan TEXT NOT NULL,                 -- JSON StudyPlan
    base TEXT NOT NULL                  -- JSON, the model that the cases change
  ) STRICT;

  CREATE TABLE study_cases (
    study TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE,
    number INTEGER NOT NULL,
    run TEXT,                           -- it may have been deleted since
    problem TEXT,                       -- why it has no run, or why its job ended early
    job TEXT,                           -- JSON Job, while a cluster has it
    PRIMARY KEY (study, number)
  ) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN scheme INTEGER NOT NULL DEFAULT 1; -- the CHECKPOINT_VERSION of the solver of its results
  ALTER TABLE runs ADD COLUMN restart TEXT;                      -- JSON RunRestart

  -- The arrays of a mesh's CutCells, one a row. A mesh of whole cells has none.
  CREATE TABLE cut_cells (
    run TEXT NOT NULL REFERENCES meshes (run) ON DELETE CASCADE,
    name TEXT NOT NULL,
    data BLOB NOT NULL,                 -- Int32 or Float64, by its name
    PRIMARY KEY (run, name)
  ) STRICT;

  CREATE TRIGGER count_cut AFTER INSERT ON cut_cells BEGIN
    UPDATE runs SET bytes = bytes + length(NEW.data) WHERE id = NEW.run;
  END;
  CREATE TRIGGER discount_cut AFTER DELETE ON cut_cells BEGIN
    UPDATE runs SET bytes = bytes - length(OLD.data) WHERE id = OLD.run;
  END;
  `,
  `
  CREATE TABLE report_layouts (
    kind TEXT NOT NULL,                 -- 'named', or what it is being composed for: 'runs' or 'study'
    key TEXT NOT NULL,                  -- its name, the runs' ids with commas between them, or the study's id
    content TEXT NOT NULL,              -- JSON Layout, with a version of its own
    PRIMARY KEY (kind, key)
  ) STRICT;

  CREATE TRIGGER drop_run_layouts AFTER DELETE ON runs BEGIN
    DELETE FROM report_layouts WHERE kind = 'runs' AND instr(key, OLD.id);
  END;
  CREATE TRIGGER drop_study_layout AFTER DELETE ON studies BEGIN
    DELETE FROM report_layouts WHERE kind = 'study' AND key = OLD.id;
  END;
  `,
]
