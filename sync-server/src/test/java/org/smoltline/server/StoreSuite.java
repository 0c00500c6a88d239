package org.smoltline.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.smoltline.PostgresServer;

/** A suite that the build runs twice: on H2, and then on PostgreSQL. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("store")
@ExtendWith(StoreSuite.OnPostgres.class)
public @interface StoreSuite {

  /** Its data folders, within its field {@code folder}. */
  String[] value() default "";

  /** Does it by settings alone, as a user would. */
  final class OnPostgres implements BeforeAllCallback, BeforeEachCallback, AfterEachCallback {

    @Override
    public void beforeAll(ExtensionContext context) throws Exception {
      prepare(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
      prepare(context);
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
      for (Path folder : folders(context)) {
        assertThat(folder.resolve("server.mv.db")).doesNotExist();
      }
    }

    private static void prepare(ExtensionContext context) throws Exception {
      for (Path folder : folders(context)) {
        if (!Files.exists(folder.resolve("server.toml"))) {
          Files.writeString(
              Files.createDirectories(folder).resolve("server.toml"), PostgresServer.newDatabase());
        }
      }
    }

    private static List<Path> folders(ExtensionContext context)
        throws ReflectiveOperationException {
      Field field = context.getRequiredTestClass().getDeclaredField("folder");
      field.setAccessible(true);
      if (!Boolean.getBoolean("smoltline.postgres")
          || (context.getTestInstance().isEmpty() && !Modifier.isStatic(field.getModifiers()))) {
        return List.of();
      }
      Path folder = (Path) field.get(context.getTestInstance().orElse(null));
      return Stream.of(context.getRequiredTestClass().getAnnotation(StoreSuite.class).value())
          .map(folder::resolve)
          .toList();
    }
  }
}
