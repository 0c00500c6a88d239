package org.smoltline.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** Copies every row from one database to an empty one with the same tables, in either engine. */
public final class TableCopy {
  private static final int ROWS_A_BATCH = 500;

  private TableCopy() {}

  /** All or nothing, and as the source stood at one moment. Returns the number of rows. */
  public static long all(Database from, Database to) {
    return from.read(
        source ->
            source.inTransaction(
                TransactionIsolationLevel.SERIALIZABLE,
                snapshot ->
                    to.write(
                        target -> {
                          try {
                            long rows = 0;
                            for (String table : tables(source.getConnection())) {
                              Check.that(
                                  count(target, table) == 0,
                                  "The database to copy to is not empty: it has rows in "
                                      + table
                                      + ".");
                              long copied =
                                  copy(source.getConnection(), target.getConnection(), table);
                              Check.that(
                                  copied == count(target, table) && copied == count(source, table),
                                  "The copy of " + table + " is incomplete, and nothing was kept.");
                              rows += copied;
                            }
                            return rows;
                          } catch (SQLException e) {
                            throw new BadInput(
                                "The copy failed, and nothing was kept: "
                                    + Text.shorten(String.valueOf(e.getMessage()), 400),
                                e);
                          }
                        })));
  }

  /** Those that refer to another come last. */
  private static List<String> tables(Connection connection) throws SQLException {
    Deque<String> tables = new ArrayDeque<>();
    try (ResultSet found =
        connection
            .getMetaData()
            .getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
      while (found.next()) {
        String table = found.getString("TABLE_NAME");
        try (ResultSet keys =
            connection.getMetaData().getImportedKeys(null, connection.getSchema(), table)) {
          if (keys.next()) {
            tables.addLast(table);
          } else if (!table.equals("flyway_schema_history")) {
            tables.addFirst(table);
          }
        }
      }
    }
    return List.copyOf(tables);
  }

  private static long copy(Connection source, Connection target, String table) throws SQLException {
    try (Statement select = source.createStatement()) {
      select.setFetchSize(ROWS_A_BATCH);
      try (ResultSet rows = select.executeQuery("SELECT * FROM " + table)) {
        int columns = rows.getMetaData().getColumnCount();
        try (PreparedStatement insert =
            target.prepareStatement(
                "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(columns - 1) + ")")) {
          long copied = 0;
          while (rows.next()) {
            for (int column = 1; column <= columns; column++) {
              insert.setObject(column, rows.getObject(column));
            }
            insert.addBatch();
            if (++copied % ROWS_A_BATCH == 0) {
              insert.executeBatch();
            }
          }
          insert.executeBatch();
          return copied;
        }
      }
    }
  }

  private static long count(Handle handle, String table) {
    return handle.select("SELECT COUNT(*) FROM " + table).mapTo(Long.class).one();
  }
}
