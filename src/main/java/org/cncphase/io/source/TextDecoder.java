package org.cncphase.io.source;

import com.google.common.base.Utf8;
import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.cncphase.base.BadInputException;

/**
 * Turns the bytes of any text file into ASCII with Unix line ends. Typographic signs become their
 * plain forms, and any other foreign character becomes a question mark, which no grammar accepts
 * outside titles and comments.
 */
public final class TextDecoder {
  private TextDecoder() {}

  /** Returns the plain form of a text. */
  public static String plain(String text) {
    return decode(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Makes only the signs plain, since in ASCII two different names could become the same. */
  static String withLetters(byte[] bytes) {
    Map<String, String> signs = new HashMap<>();
    return Pattern.compile("[^ -~\\n\\t\\p{L}\\p{M}\\p{N}]")
        .matcher(new String(bytes, charset(bytes)).replace("\r\n", "\n"))
        .replaceAll(sign -> signs.computeIfAbsent(sign.group(), TextDecoder::plain));
  }

  /** Returns whether the bytes are plain text as they stand, but perhaps for their line ends. */
  static boolean isAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b == 0x7f || (b < ' ' && b != '\n' && b != '\t' && b != '\r')) {
        return false;
      }
    }
    return true;
  }

  static String decode(byte[] bytes) {
    if (isAscii(bytes) && !Bytes.contains(bytes, (byte) '\r')) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
    CharsetDecoder decoder =
        charset(bytes)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer chunk = CharBuffer.allocate(8192);
    StringBuilder text = new StringBuilder(Math.min(Limits.MAX_BYTES, 2 * bytes.length) + 16);
    char previous = 0;
    boolean more = true;
    while (more) {
      more = decoder.decode(input, chunk.clear(), true).isOverflow();
      for (chunk.flip(); chunk.hasRemaining(); ) {
        char c = chunk.get();
        if (c != '\n' || previous != '\r') {
          append(text, c);
        }
        previous = c;
        Limits.checkBytes(text.length());
      }
    }
    return text.toString();
  }

  private static void append(StringBuilder text, char c) {
    if ((c >= ' ' && c < 0x7f) || c == '\n' || c == '\t') {
      text.append(c);
      return;
    }
    switch (c) {
      case '\r', '\f', '\u0085', '\u2028', '\u2029' -> text.append('\n');
      case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> text.append('-');
      case '\u00d7', '\u00b7', '\u22c5' -> text.append('*');
      case '\u2026', '\u22ee', '\u22ef', '\u22f1' -> text.append("<<");
      case '\u201c', '\u201d' -> text.append('"');
      case '\u27e9', '\u3009', '\u232a' -> text.append('>');
      case '\u27e8', '\u3008', '\u2329' -> text.append('<');
      case '\u2223' -> text.append('|');
      case '\u00b1' -> text.append("+/-");
      case '\u2297' -> text.append('@');
      case '\u03c3' -> text.append("sigma");
      case '\u03c8', '\u03a8' -> text.append("psi");
      case '\u03c6', '\u03d5', '\u03a6' -> text.append("phi");
      case '\u03c1' -> text.append("rho");
      case '\u03bb' -> text.append("lambda");
      case '\u03b8' -> text.append("theta");
      case '\u03c0' -> text.append("pi");
      case '\u2261', '\u2254' -> text.append('=');
      case '\u03c9' -> text.append("omega");
      case '\u00b2', '\u00b3' -> text.append('^').append((char) (c - '\u00b0' + '0'));
      case '\u2074', '\u2075', '\u2076' -> text.append('^').append((char) (c - '\u2070' + '0'));
      case '\u00bd' -> text.append("(1/2)");
      case '\u221a' -> text.append("sqrt");
      case '\u2148' -> text.append('i');
      case '\u212f' -> text.append('e');
      case '\ufeff', '\u200b', '\u001a' -> {}
      default -> {
        if (c < ' ' && c != '\u001b' && c != '\u000b') {
          throw new BadInputException("not text, and not in a binary format that is known");
        }
        text.append(Character.isSpaceChar(c) ? ' ' : '?');
      }
    }
  }

  /** Goes by the byte-order mark, or by where ASCII text has its zero bytes. */
  public static Charset charset(byte[] bytes) {
    int head = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    if (bytes.length >= 4 && (head == 0xfffe0000 || (head & 0x00ffffff) == 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= 4 && head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < Math.min(bytes.length, 64); i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (head >>> 16 == 0xfffe || (head >>> 16 != 0xfeff && zeros[1] > zeros[0])) {
      return StandardCharsets.UTF_16LE;
    }
    if (head >>> 16 == 0xfeff || zeros[0] > zeros[1]) {
      return StandardCharsets.UTF_16BE;
    }
    return Utf8.isWellFormed(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }
}
