package org.smoltline.database;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantLock;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;

/**
 * One program's database. H2 does not make a commit durable by itself, so every write here ends
 * with a sync to the device. Writes take turns, in the order asked.
 */
public final class Database implements AutoCloseable {
  private static final int CONNECTIONS = 8;

  private final FileChannel lockFile;
  private final HikariDataSource pool;
  private final Jdbi jdbi;
  private final ReentrantLock writing = new ReentrantLock(true);

  /** Another process has the database open. */
  public static final class InUse extends BadInput {
    private static final long serialVersionUID = 1;

    InUse(Path folder) {
      super("Another Smoltline process is using " + folder + ". Stop it, or use another folder.");
    }
  }

  private Database(FileChannel lockFile, Path base) {
    this.lockFile = lockFile;
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url(base));
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(1);
    pool = new HikariDataSource(config);
    jdbi = Jdbi.create(pool);
  }

  /** Opens {@code NAME.mv.db} in the folder, after the migrations in {@code db/NAME}. */
  public static Database open(Path folder, String name) throws IOException {
    Path base = folder.toAbsolutePath().resolve(name);
    Check.that(
        !base.toString().contains(";"),
        "The data folder's path cannot hold a semicolon: " + folder);
    PrivateFiles.createFolder(folder);
    FileChannel lockFile =
        FileChannel.open(
            folder.resolve(name + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(lockFile)) {
        throw new InUse(folder);
      }
      Migrations.apply(base, "db/" + name);
      return new Database(lockFile, base);
    } catch (IOException | RuntimeException e) {
      lockFile.close();
      throw e;
    }
  }

  public <T> T read(HandleCallback<T, RuntimeException> query) {
    return jdbi.withHandle(query);
  }

  /** One transaction, on the device when this returns. */
  public <T> T write(HandleCallback<T, RuntimeException> change) {
    writing.lock();
    try (Handle handle = jdbi.open()) {
      T result = handle.inTransaction(change);
      handle.execute("CHECKPOINT SYNC");
      return result;
    } finally {
      writing.unlock();
    }
  }

  public void update(HandleConsumer<RuntimeException> change) {
    write(change.asCallback());
  }

  @Override
  public void close() throws IOException {
    writing.lock();
    try (lockFile) {
      pool.close();
    } finally {
      writing.unlock();
    }
  }

  /**
   * With "retry:", an interrupt during I/O reopens the file instead of closing the store. With no
   * write delay there is no background writer, which can save half of a commit: after a crash at
   * that moment, H2 neither finishes the transaction nor undoes it.
   */
  static String url(Path base) {
    return "jdbc:h2:retry:"
        + base
        + ";WRITE_DELAY=0;MAX_COMPACT_TIME=0"
        + ";DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0;LOCK_TIMEOUT=30000;CACHE_SIZE=32768";
  }

  private static boolean tryLock(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }
}
