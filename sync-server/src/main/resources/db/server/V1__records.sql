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
  heard_at BIGINT,
  revoked BOOLEAN NOT NULL DEFAULT FALSE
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

-- Dated readings and cone intervals, as they arrived: gzip of a line each. They are most of all
-- records, and nothing amends them, so they need no row of their own.
CREATE TABLE measured_batch (
  id BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  station VARCHAR,
  received_at BIGINT NOT NULL,
  content BYTEA NOT NULL
);

-- Every other record, as it arrived. Rows are never changed or removed.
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

-- The tables from here to `problem` are worked out from those two. A subject is the first record
-- of a visit, catch or release, and its highest version is the one in force.
CREATE TABLE amendment (
  subject_pos BIGINT NOT NULL,
  version INTEGER NOT NULL,
  record_pos BIGINT NOT NULL UNIQUE,
  -- It named a version that another amendment had already replaced.
  conflicting BOOLEAN NOT NULL,
  -- The subject's station, if the amendment was made somewhere else.
  tell VARCHAR,
  PRIMARY KEY (subject_pos, version)
);
CREATE INDEX amendment_to_tell ON amendment (tell, record_pos);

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

-- A cone's intervals, joined while its state stays the same, by the hour in which they end.
CREATE TABLE cone_run (
  site_id INTEGER NOT NULL,
  hour_time BIGINT NOT NULL,
  trap VARCHAR NOT NULL,
  start_time BIGINT NOT NULL,
  end_time BIGINT NOT NULL,
  state VARCHAR NOT NULL,
  revolutions DOUBLE PRECISION NOT NULL
);
CREATE INDEX cone_by_hour ON cone_run (site_id, hour_time);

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

-- One channel's values of one hour, from a probe, a logger's file or a cone. `Sample` packs them.
CREATE TABLE reading_block (
  site_id INTEGER NOT NULL,
  start_time BIGINT NOT NULL,
  channel_id INTEGER NOT NULL,
  samples BYTEA NOT NULL,
  PRIMARY KEY (site_id, start_time, channel_id)
);

-- The same in brief, without the values that failed a quality test.
CREATE TABLE reading_hour (
  site_id INTEGER NOT NULL,
  start_time BIGINT NOT NULL,
  channel_id INTEGER NOT NULL,
  mean DOUBLE PRECISION NOT NULL,
  lowest DOUBLE PRECISION NOT NULL,
  highest DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (site_id, start_time, channel_id)
);

-- One parameter from one instrument. A cone's rate has no parameter.
CREATE TABLE channel (
  site_id INTEGER NOT NULL,
  id INTEGER NOT NULL,
  trap VARCHAR NOT NULL,
  instrument VARCHAR NOT NULL,
  place VARCHAR NOT NULL,
  parameter VARCHAR,
  PRIMARY KEY (site_id, id)
);

-- Services, photos, runs of a logger's values, and the rows of the office's tables.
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
  password_hash VARCHAR NOT NULL,
  user_role VARCHAR NOT NULL
);

CREATE TABLE read_token (
  name VARCHAR PRIMARY KEY,
  token_hash VARCHAR NOT NULL UNIQUE,
  made_by VARCHAR NOT NULL,
  made_at BIGINT NOT NULL
);

-- A biologist's word that one version of a record is right, despite one kind of doubt.
CREATE TABLE approval (
  record_id VARCHAR NOT NULL,
  doubt VARCHAR NOT NULL,
  site_id INTEGER NOT NULL,
  content VARCHAR NOT NULL,
  PRIMARY KEY (site_id, record_id, doubt)
);

CREATE TABLE alert (
  id BIGINT PRIMARY KEY,
  site_id INTEGER NOT NULL,
  ongoing BOOLEAN NOT NULL,
  content VARCHAR NOT NULL
);
CREATE INDEX alert_ongoing ON alert (ongoing);

-- One message for one contact. It is written with the alert, so a restart cannot lose it.
CREATE TABLE delivery (
  id BIGINT PRIMARY KEY,
  waiting BOOLEAN NOT NULL,
  content VARCHAR NOT NULL
);
CREATE INDEX delivery_waiting ON delivery (waiting);

CREATE TABLE login (
  token_hash VARCHAR PRIMARY KEY,
  account VARCHAR NOT NULL REFERENCES account (name),
  expires_at BIGINT NOT NULL
);

CREATE TABLE setting (
  name VARCHAR PRIMARY KEY,
  content VARCHAR NOT NULL
);
