package org.smoltline.edge.lines;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ISO 11784 code: a 10-bit manufacturer and a 38-bit number. */
record PitTag(int maker, long number) {
  /** The lengths tell hex from decimal, since a hex code may have only digits. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?<![\\w.])(?:(\\p{XDigit}{3})\\.(\\p{XDigit}{10})|(\\d{3,4})[._"
              + " ]?(\\d{12}))(?![\\w.])");

  private static final int TEST_MAKER = 0x3E7;

  /** The first code in a line, in either form. */
  static Optional<PitTag> in(String line) {
    Matcher code = CODE.matcher(line);
    if (!code.find()) {
      return Optional.empty();
    }
    PitTag tag =
        code.group(1) != null
            ? new PitTag(Integer.parseInt(code.group(1), 16), Long.parseLong(code.group(2), 16))
            : new PitTag(Integer.parseInt(code.group(3)), Long.parseLong(code.group(4)));
    return Optional.of(tag).filter(read -> read.maker < 1 << 10 && read.number < 1L << 38);
  }

  /** Biomark's test tags start 3E7 (999), and Oregon RFID's marker tags 0000. */
  boolean isTestOrMarker() {
    return maker == TEST_MAKER || maker == 0;
  }

  String hex() {
    return String.format(Locale.ROOT, "%03X.%010X", maker, number);
  }
}
