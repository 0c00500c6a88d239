package org.smoltline.server.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.records.FieldRecord;

/**
 * The statements that run for every record of a transaction, each prepared once. Jdbi works out a
 * statement's bindings afresh each time, which takes longer than H2 takes to run it.
 */
final class Prepared implements AutoCloseable {
  private final Handle handle;
  private final Map<String, PreparedStatement> statements = new HashMap<>();

  /** Reads the row that a result is at. */
  interface Reader<T> {
    T read(ResultSet row) throws SQLException;
  }

  Prepared(Handle handle) {
    this.handle = handle;
  }

  void execute(String sql, @Nullable Object... arguments) {
    try {
      bind(sql, arguments).executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  /** The number in the first column of the first row. */
  Optional<Long> findNumber(String sql, Object... arguments) {
    return list(sql, row -> row.getLong(1), arguments).stream().findFirst();
  }

  <T> List<T> list(String sql, Reader<T> reader, Object... arguments) {
    try (ResultSet rows = bind(sql, arguments).executeQuery()) {
      List<T> found = new ArrayList<>();
      while (rows.next()) {
        found.add(reader.read(rows));
      }
      return found;
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  Optional<Stored> findRecord(String sql, Object... arguments) {
    return list(
            sql,
            row ->
                new Stored(
                    row.getLong(1),
                    row.getInt(2),
                    row.getString(3),
                    FieldRecord.parse(row.getString(4))),
            arguments)
        .stream()
        .findFirst();
  }

  @Override
  public void close() {
    try {
      for (PreparedStatement statement : statements.values()) {
        statement.close();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private PreparedStatement bind(String sql, @Nullable Object... arguments) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = handle.getConnection().prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(
          i + 1, arguments[i] instanceof String text ? Database.storable(text) : arguments[i]);
    }
    return statement;
  }
}
