package org.smoltline.edge.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.smoltline.database.PrivateFiles;
import org.smoltline.input.BadInput;
import org.smoltline.wire.Enrolment;

/** The token that the station was given, kept where only its owner can read it. */
public final class EnrolmentFile {
  private final Path file;

  public EnrolmentFile(Path file) {
    this.file = file;
  }

  public Optional<Enrolment> read() throws IOException {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Enrolment.fromToken(Files.readString(file)));
    } catch (BadInput e) {
      throw new IOException(file + " is damaged. Run 'enrol --replace' with the token.", e);
    }
  }

  public void write(Enrolment enrolment) throws IOException {
    PrivateFiles.write(file, enrolment.toToken().getBytes(UTF_8));
  }
}
