package org.smoltline.database;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStoreException;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.program.Parts;

/** A database in one file. */
final class H2File implements Engine {
  static final String SUFFIX = ".mv.db";

  private static final int HEADER_BYTES = 2 * 4_096;
  private static final int WRITES_BETWEEN_TIDYING = 50;
  private static final int LEAST_FILL_PERCENT = 60;
  private static final int BYTES_A_TIDYING = 1024 * 1024;

  /** With less room than this, a failure to open says nothing of the file. */
  private static final long ROOM_TO_OPEN = 4L * 1024 * 1024;

  private final Path base;
  private final Path file;
  private int writes;
  private org.h2.mvstore.@Nullable MVStore open;

  H2File(Path folder, String name) {
    base = folder.toAbsolutePath().resolve(name);
    file = Path.of(base + SUFFIX);
    Check.that(
        !base.toString().contains(";"),
        "The data folder's path cannot hold a semicolon: " + folder);
  }

  /**
   * H2 cannot roll back a change of schema, so migrations run on a copy that then takes the
   * original's place: a power cut leaves the old database or the new one.
   */
  @Override
  public DataSource open(String name, Parts parts) throws IOException {
    Path copy = Path.of(base + "-upgrade" + SUFFIX);
    Files.deleteIfExists(copy);
    if (Files.exists(file)) {
      if (Migrations.upToDate(storedVersion(), name, file.toString())) {
        return recovering();
      }
      Files.copy(file, copy);
    }
    Migrations.apply(source(Path.of(base + "-upgrade")), name);
    PrivateFiles.replace(copy, file);
    return recovering();
  }

  /**
   * After a crash, H2 2.5.252 trusts a file header that lags behind once space is being reused, and
   * opens an older version with no error: commits that were synced are lost. Its recovery mode
   * looks at every chunk instead, and leaves a header that names the newest.
   */
  private void findLastCommit() throws IOException {
    String header;
    try (InputStream in = Files.newInputStream(file)) {
      header = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    }
    // The header is there twice.
    if (header.contains("H:2,") && !header.matches("(?s)(.*,clean:1,){2}.*")) {
      new org.h2.mvstore.MVStore.Builder()
          .fileName(file.toString())
          .autoCommitDisabled()
          .recoveryMode()
          .open()
          .close(0);
    }
  }

  /** H2 closes itself when a write fails, as on a full disk. That is a crash too. */
  private DataSource recovering() {
    JdbcDataSource plain = source(base);
    return (DataSource)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DataSource.class},
            (proxy, method, arguments) ->
                method.getName().equals("getConnection")
                    ? connect(plain)
                    : method.invoke(plain, arguments));
  }

  private synchronized Connection connect(JdbcDataSource plain) throws SQLException {
    try {
      if (open == null || open.isClosed()) {
        findLastCommit();
      }
    } catch (IOException | MVStoreException e) {
      throw new SQLException(file + " cannot be opened again: " + e.getMessage(), e);
    }
    Connection connection = plain.getConnection();
    open = storeOf(connection);
    return connection;
  }

  /** With no background writer, it falls to the writers to gather half-dead chunks for reuse. */
  @Override
  public void committed(Handle handle) {
    handle.execute("CHECKPOINT SYNC");
    if (++writes % WRITES_BETWEEN_TIDYING == 0
        && storeOf(handle.getConnection()).compact(LEAST_FILL_PERCENT, BYTES_A_TIDYING)) {
      handle.execute("CHECKPOINT SYNC");
    }
  }

  @Override
  public void backUp(Database database, ZipOutputStream zip, Path scratch) throws IOException {
    try {
      database.read(
          handle -> {
            try {
              storeOf(handle.getConnection()).getFileStore().backup(zip);
              return zip;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  static boolean showsDamage(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .anyMatch(
            cause ->
                (cause instanceof SQLException sql
                        && sql.getErrorCode() == ErrorCode.FILE_CORRUPTED_1)
                    || (cause instanceof MVStoreException store
                        && Set.of(DataUtils.ERROR_FILE_CORRUPT, DataUtils.ERROR_CHUNK_NOT_FOUND)
                            .contains(store.getErrorCode())));
  }

  /** Read-only, so that a file that is no database is left exactly as it is. */
  private int storedVersion() throws IOException {
    if (!Files.isReadable(file) || !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    JdbcDataSource source = source(base);
    source.setURL(source.getURL() + ";ACCESS_MODE_DATA=r");
    try {
      findLastCommit();
      try (Connection connection = source.getConnection()) {
        return Migrations.versionOf(connection);
      }
    } catch (SQLException | MVStoreException e) {
      if ((e instanceof SQLException sql && sql.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1)
          || (e instanceof MVStoreException store
              && store.getErrorCode() == DataUtils.ERROR_FILE_LOCKED)) {
        throw new Database.InUse(file.toString());
      }
      if (!showsDamage(e) && Files.getFileStore(file).getUsableSpace() < ROOM_TO_OPEN) {
        throw new IOException(file + " cannot be opened while its disk is full.", e);
      }
      throw new Database.Damaged(file, String.valueOf(e.getMessage()));
    }
  }

  /**
   * With "retry:", an interrupt during I/O reopens the file instead of closing the store. With no
   * write delay there is no background writer, which can save half of a commit: after a crash at
   * that moment, H2 neither finishes the transaction nor undoes it.
   */
  private static JdbcDataSource source(Path base) {
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(
        "jdbc:h2:retry:"
            + base
            + ";COMPRESS=TRUE;WRITE_DELAY=0;MAX_COMPACT_TIME=0;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=30000;CACHE_SIZE="
            + Math.min(32_768, Runtime.getRuntime().maxMemory() / 1024 / 16));
    return source;
  }

  private static org.h2.mvstore.MVStore storeOf(Connection connection) {
    try {
      return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession())
          .getDatabase()
          .getStore()
          .getMvStore();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
