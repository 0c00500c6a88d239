-- Every record made at this station is in one of these two tables, numbered without gaps.
-- Rows are never changed or removed.
CREATE TABLE record (
  seq BIGINT PRIMARY KEY,
  id VARCHAR(80) NOT NULL UNIQUE,
  record_type VARCHAR(40) NOT NULL,
  -- For what tablets copy: the first record of what it amends, and of its visit or release.
  subject VARCHAR(80),
  sheet VARCHAR(80),
  on_sheet BOOLEAN NOT NULL,
  chain VARCHAR(80) NOT NULL,
  content VARCHAR NOT NULL
);

CREATE INDEX record_by_type ON record (record_type, seq DESC);
CREATE INDEX record_on_sheet ON record (on_sheet, seq);
CREATE INDEX record_by_sheet ON record (sheet, seq);

-- Readings and cone intervals that were saved together: gzip of a line each. They are most of all
-- records, and with no index to keep up, a save writes a few pages to the card and not dozens.
CREATE TABLE measured (
  last_seq BIGINT PRIMARY KEY,
  after_seq BIGINT NOT NULL,
  after_chain VARCHAR(80) NOT NULL,
  content VARBINARY NOT NULL
);

-- The log's id, how much the server has, and what the server last said of the site.
CREATE TABLE state (
  name VARCHAR(40) PRIMARY KEY,
  content VARCHAR NOT NULL
);
