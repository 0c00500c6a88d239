-- Instants are milliseconds since 1970, UTC.

CREATE TABLE site (
  id INTEGER PRIMARY KEY,
  name VARCHAR NOT NULL,
  name_key VARCHAR NOT NULL UNIQUE,
  time_zone VARCHAR NOT NULL
);

CREATE TABLE station (
  name VARCHAR PRIMARY KEY,
  site_id INTEGER NOT NULL REFERENCES site (id),
  trap VARCHAR NOT NULL,
  password_hash VARCHAR NOT NULL,
  last_status VARCHAR,
  heard_at BIGINT
);

-- How much of each station log is held, with no gap.
CREATE TABLE station_log (
  station VARCHAR NOT NULL,
  id VARCHAR NOT NULL,
  seq BIGINT NOT NULL,
  chain VARCHAR NOT NULL,
  forked_from VARCHAR,
  PRIMARY KEY (station, id)
);

-- Every record, as it arrived. Rows are never changed or removed.
-- The server's own records have no station, log or number.
CREATE TABLE record (
  pos BIGINT PRIMARY KEY,
  id VARCHAR NOT NULL UNIQUE,
  site_id INTEGER NOT NULL,
  station VARCHAR,
  log VARCHAR,
  seq BIGINT,
  received_at BIGINT NOT NULL,
  content VARCHAR NOT NULL
);

-- The tables from here to `problem` are worked out from `record`. A subject is the first record
-- of a visit, catch or release, and its highest version is the one in force.
CREATE TABLE amendment (
  subject_pos BIGINT NOT NULL,
  version INTEGER NOT NULL,
  record_pos BIGINT NOT NULL UNIQUE,
  PRIMARY KEY (subject_pos, version)
);

CREATE TABLE visit (
  subject_pos BIGINT PRIMARY KEY,
  record_pos BIGINT NOT NULL,
  id VARCHAR NOT NULL UNIQUE,
  site_id INTEGER NOT NULL,
  trap_key VARCHAR NOT NULL,
  visit_time BIGINT NOT NULL
);
CREATE INDEX visit_by_time ON visit (site_id, visit_time DESC);
CREATE INDEX visit_by_trap ON visit (site_id, trap_key, visit_time DESC);

CREATE TABLE fish_catch (
  subject_pos BIGINT PRIMARY KEY,
  record_pos BIGINT NOT NULL,
  visit_pos BIGINT NOT NULL,
  recapture BOOLEAN NOT NULL,
  species VARCHAR NOT NULL,
  fish INTEGER NOT NULL,
  origin VARCHAR,
  stage VARCHAR,
  dead BOOLEAN NOT NULL,
  clipped BOOLEAN NOT NULL,
  release_id VARCHAR,
  tag VARCHAR,
  station VARCHAR
);
CREATE INDEX catch_by_visit ON fish_catch (visit_pos, recapture);

CREATE TABLE mark_release (
  subject_pos BIGINT PRIMARY KEY,
  record_pos BIGINT NOT NULL,
  id VARCHAR NOT NULL,
  site_id INTEGER NOT NULL,
  release_time BIGINT NOT NULL
);
CREATE INDEX release_by_time ON mark_release (site_id, release_time);

CREATE TABLE cone_interval (
  record_pos BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  trap VARCHAR NOT NULL,
  start_time BIGINT NOT NULL,
  end_time BIGINT NOT NULL,
  state VARCHAR NOT NULL,
  revolutions DOUBLE PRECISION NOT NULL
);
CREATE INDEX cone_by_time ON cone_interval (site_id, end_time);

CREATE TABLE cone_change (
  record_pos BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  trap VARCHAR NOT NULL,
  change_time BIGINT NOT NULL,
  motion_from VARCHAR NOT NULL,
  motion_to VARCHAR NOT NULL
);
CREATE INDEX change_by_time ON cone_change (site_id, change_time);

CREATE TABLE tag_read (
  record_pos BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  trap VARCHAR NOT NULL,
  instrument VARCHAR NOT NULL,
  read_time BIGINT NOT NULL,
  code VARCHAR NOT NULL
);
CREATE INDEX tag_by_time ON tag_read (site_id, read_time);

-- Values from probes and from loggers' files.
CREATE TABLE reading (
  subject_pos BIGINT NOT NULL,
  number INTEGER NOT NULL,
  site_id INTEGER NOT NULL,
  trap VARCHAR NOT NULL,
  read_time BIGINT NOT NULL,
  instrument VARCHAR NOT NULL,
  parameter VARCHAR NOT NULL,
  place VARCHAR NOT NULL,
  amount DOUBLE PRECISION NOT NULL,
  quality VARCHAR NOT NULL,
  raw DOUBLE PRECISION,
  doubt VARCHAR,
  PRIMARY KEY (subject_pos, number)
);
CREATE INDEX reading_by_time ON reading (site_id, read_time);

-- Each instrument's readings by the hour, without those that failed a quality test.
CREATE TABLE reading_hour (
  site_id INTEGER NOT NULL,
  start_time BIGINT NOT NULL,
  trap VARCHAR NOT NULL,
  instrument VARCHAR NOT NULL,
  place VARCHAR NOT NULL,
  parameter VARCHAR NOT NULL,
  mean DOUBLE PRECISION NOT NULL,
  lowest DOUBLE PRECISION NOT NULL,
  highest DOUBLE PRECISION NOT NULL
);
CREATE INDEX hour_by_time ON reading_hour (site_id, start_time);

-- Services, photos, and runs of a logger's values.
CREATE TABLE upkeep (
  subject_pos BIGINT PRIMARY KEY,
  record_pos BIGINT NOT NULL,
  id VARCHAR NOT NULL,
  site_id INTEGER NOT NULL,
  kind VARCHAR NOT NULL
);
CREATE INDEX upkeep_by_site ON upkeep (site_id, kind);

CREATE TABLE clock_fix (
  station VARCHAR NOT NULL,
  boot VARCHAR NOT NULL,
  content VARCHAR NOT NULL,
  PRIMARY KEY (station, boot)
);

-- Records that are kept but not applied. One is tried again when what it awaits arrives.
CREATE TABLE problem (
  record_pos BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  kind VARCHAR NOT NULL,
  awaits VARCHAR,
  message VARCHAR NOT NULL
);
CREATE INDEX problem_by_awaits ON problem (awaits);

-- What a supervisor should know that is no record: a refused message, a restored station.
CREATE TABLE notice (
  source VARCHAR NOT NULL,
  message VARCHAR NOT NULL,
  last_at BIGINT NOT NULL,
  times BIGINT NOT NULL,
  PRIMARY KEY (source, message)
);

CREATE TABLE table_import (
  id INTEGER PRIMARY KEY,
  report VARCHAR NOT NULL
);

CREATE TABLE import_finding (
  import_id INTEGER NOT NULL,
  number INTEGER NOT NULL,
  content VARCHAR NOT NULL,
  PRIMARY KEY (import_id, number)
);

-- A site is listed from the first record that an import stores for it until the last.
CREATE TABLE half_imported (
  site_id INTEGER PRIMARY KEY
);

-- Daily mean discharge in m³/s, as the site's gauge last gave it.
CREATE TABLE gauge_day (
  site_id INTEGER NOT NULL,
  epoch_day BIGINT NOT NULL,
  discharge DOUBLE PRECISION NOT NULL,
  provisional BOOLEAN NOT NULL,
  PRIMARY KEY (site_id, epoch_day)
);

CREATE TABLE recipe (
  site_id INTEGER NOT NULL,
  name_key VARCHAR NOT NULL,
  content VARCHAR NOT NULL,
  PRIMARY KEY (site_id, name_key)
);

-- `seen` is the gzipped JSON of the records that the estimate read.
CREATE TABLE saved_estimate (
  id BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  summary VARCHAR NOT NULL,
  passage VARCHAR NOT NULL,
  seen BYTEA NOT NULL
);

CREATE TABLE account (
  name VARCHAR PRIMARY KEY,
  password_hash VARCHAR NOT NULL
);

CREATE TABLE login (
  token_hash VARCHAR PRIMARY KEY,
  account VARCHAR NOT NULL REFERENCES account (name),
  expires_at BIGINT NOT NULL
);

CREATE TABLE setting (
  name VARCHAR PRIMARY KEY,
  content VARCHAR NOT NULL
);
