package org.smoltline.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Opens users' text files as UTF-8, UTF-16 or, failing those, Windows-1252. */
public final class Encoding {
  static final Charset WINDOWS = Charset.forName("windows-1252");
  static final int BUFFER_CHARS = 64 * 1024;

  private Encoding() {}

  public static BufferedReader open(TableFile file) throws IOException {
    return open(file, of(file));
  }

  /** Skips a byte-order mark. */
  static BufferedReader open(TableFile file, Charset charset) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(file.bytes().open(), charset), BUFFER_CHARS);
    in.mark(1);
    if (in.read() != '\uFEFF') {
      in.reset();
    }
    return in;
  }

  static Charset of(TableFile file) throws IOException {
    return of(file.bytes().open());
  }

  /** Reads the stream to its end, and closes it. */
  static Charset of(InputStream bytes) throws IOException {
    try (InputStream in = new BufferedInputStream(bytes)) {
      in.mark(2);
      int first = in.read();
      int second = in.read();
      in.reset();
      if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
        return StandardCharsets.UTF_16BE;
      }
      skipAscii(in);
      new InputStreamReader(in, UTF_8.newDecoder()).transferTo(Writer.nullWriter());
      return UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return WINDOWS;
    }
  }

  /** Stops a little before the first byte that is not ASCII, and so needs decoding. */
  private static void skipAscii(InputStream in) throws IOException {
    byte[] some = new byte[BUFFER_CHARS];
    int seen = 0;
    for (int length = 0; length >= 0 && seen >= 0; ) {
      in.mark(some.length);
      length = in.read(some);
      for (int i = 0; i < length; i++) {
        seen |= some[i];
      }
    }
    in.reset();
  }
}
