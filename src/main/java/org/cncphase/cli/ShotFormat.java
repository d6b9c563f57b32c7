package org.cncphase.cli;

import com.google.common.primitives.Ints;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cncphase.base.BadInputException;
import org.cncphase.simulation.engine.Shots;

/** The ways to write shots. The last two are Stim's, and for qubits. */
enum ShotFormat {
  /** A line a shot, with commas between the outcomes. */
  CSV("csv"),
  /** A line a shot, with nothing between the bits. */
  BITS("01"),
  /** Whole bytes a shot, with the first outcome in the lowest bit. */
  BYTES("b8");

  private final String word;

  ShotFormat(String word) {
    this.word = word;
  }

  static ShotFormat of(String word, int d) {
    ShotFormat format =
        Arrays.stream(values())
            .filter(value -> value.word.equals(word))
            .findFirst()
            .orElseThrow(
                () -> BadInputException.of("--format must be csv, 01 or b8, not '%s'", word));
    if (format != CSV && d != 2) {
      throw BadInputException.of("--format %s is for qubits, and the circuit has d = %d", word, d);
    }
    return format;
  }

  byte[] encode(Shots shots, int d) {
    if (d == 2) {
      return this == BYTES ? shots.bits() : lines(shots);
    }
    StringBuilder text = new StringBuilder();
    for (int shot = 0; shot < shots.count(); shot++) {
      text.append(Ints.join(",", shots.outcomes(shot))).append('\n');
    }
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  private byte[] lines(Shots shots) {
    byte[] bits = shots.bits();
    int stride = (shots.length() + 7) / 8;
    int line = this == CSV ? Math.max(1, 2 * shots.length()) : shots.length() + 1;
    ByteBuffer text = ByteBuffer.allocate(shots.count() * line).order(ByteOrder.LITTLE_ENDIAN);
    for (int shot = 0; shot < shots.count(); shot++) {
      writeLine(bits, shot * stride, text, shot * line, line - 1);
    }
    return text.array();
  }

  /** Writes eight characters at a time: four outcomes with commas, or eight without. */
  private void writeLine(byte[] bits, int from, ByteBuffer text, int to, int length) {
    for (int i = 0; 8 * i < length; i++) {
      long eight =
          this == CSV
              ? withCommas((bits[from + i / 2] >> (4 * (i & 1))) & 15)
              : digits(bits[from + i] & 15) | (digits((bits[from + i] >> 4) & 15) << 32);
      if (8 * i + 8 <= length) {
        text.putLong(to + 8 * i, eight);
      } else {
        for (int k = 8 * i; k < length; k++, eight >>= 8) {
          text.put(to + k, (byte) eight);
        }
      }
    }
    text.put(to + length, (byte) '\n');
  }

  /** The product puts bit k at the start of byte k. */
  private static long digits(long four) {
    return ((four * 0x204081L) & 0x01010101L) | 0x30303030L;
  }

  /** The product puts bit k at the start of byte 2k. */
  private static long withCommas(long four) {
    return ((four * 0x200040008001L) & 0x0001000100010001L) | 0x2c302c302c302c30L;
  }
}
