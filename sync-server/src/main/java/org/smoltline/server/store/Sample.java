package org.smoltline.server.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Reading;

/**
 * One value of a channel.
 *
 * @param upload the position of the logger's record that holds it; 0 for a station's own reading
 */
public record Sample(
    long timeMs,
    double value,
    Reading.Quality quality,
    @Nullable Double raw,
    @Nullable String doubt,
    long upload) {
  private static final int HAS_RAW = 0x10;
  private static final int HAS_DOUBT = 0x20;
  private static final int HAS_UPLOAD = 0x40;
  private static final int FLAG = 0x0f;

  static Sample of(Instant time, Reading reading, long upload) {
    return new Sample(
        time.toEpochMilli(),
        reading.value(),
        reading.quality(),
        reading.raw(),
        reading.doubt(),
        upload);
  }

  /**
   * The stored form. For each: milliseconds into the hour, the value, a byte of its QARTOD number
   * and of which other fields follow, and those fields.
   */
  static byte[] pack(long hour, Collection<Sample> samples) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(16 * samples.size());
    try (java.io.DataOutputStream out = new java.io.DataOutputStream(bytes)) {
      for (Sample sample : samples) {
        out.writeInt((int) (sample.timeMs - hour));
        out.writeDouble(sample.value);
        out.writeByte(
            (sample.quality.digit() - '0')
                | (sample.raw == null ? 0 : HAS_RAW)
                | (sample.doubt == null ? 0 : HAS_DOUBT)
                | (sample.upload == 0 ? 0 : HAS_UPLOAD));
        if (sample.raw != null) {
          out.writeDouble(sample.raw);
        }
        if (sample.doubt != null) {
          out.writeUTF(sample.doubt);
        }
        if (sample.upload != 0) {
          out.writeLong(sample.upload);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<Sample> unpack(long hour, byte[] packed) {
    List<Sample> samples = new ArrayList<>();
    try (java.io.DataInputStream in =
        new java.io.DataInputStream(new ByteArrayInputStream(packed))) {
      while (in.available() > 0) {
        long time = hour + in.readInt();
        double value = in.readDouble();
        int flags = in.readByte();
        samples.add(
            new Sample(
                time,
                value,
                Reading.Quality.numbered((char) ('0' + (flags & FLAG))),
                (flags & HAS_RAW) == 0 ? null : in.readDouble(),
                (flags & HAS_DOUBT) == 0 ? null : in.readUTF(),
                (flags & HAS_UPLOAD) == 0 ? 0 : in.readLong()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return samples;
  }
}
