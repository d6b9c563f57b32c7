package org.cncphase.io.array;

import com.google.common.base.Ascii;
import com.google.common.primitives.Doubles;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cncphase.algebra.PauliText;
import org.cncphase.base.BadInputException;
import org.cncphase.io.array.CountRows.Count;
import org.cncphase.io.array.Literal.Kind;
import org.cncphase.io.source.Limits;

/**
 * Reads counts from a dictionary by setting, whose values are counts or shots, or from a list of
 * records such as qiskit-experiments keeps.
 */
final class CountObjects {
  private static final Pattern START =
      Pattern.compile(
          (":\\s*+(?:Counter\\()?\\{\\s*+(?:np\\.\\w++\\()?(?:[\"'](?:0[xb])?\\d[\\da-fA-F ,]*+[\"']|\\(?[-\\d ,]++)\\)?\\s*+:"
                  + "|[\"']@(?:@|[\\d*^ ])*+[\"'],?\\)?\\s*+:\\s*+(?:[\\w.]++\\()?\\[\\s*+(?:[\"'\\[]\\s*+[-+]?\\d|(?:-?\\d++,\\s*+){2}-?\\d++\\s*+[],])")
              .replace("@", PauliText.LETTER));

  private final List<Count> rows = new ArrayList<>();
  private final ShotRows shots = new ShotRows();
  private final Set<Sign> signs = EnumSet.noneOf(Sign.class);

  private CountObjects() {}

  static boolean areIn(Cursor text) {
    return text.text.contains("{") && text.matcher(START).find();
  }

  /** Returns the counts, and adds what their form says of their order to some signs. */
  static List<Count> read(Literal whole, Set<Sign> signs) {
    CountObjects reader = new CountObjects();
    Literal all = whole.keys().size() == 1 ? whole.find("counts").orElse(whole) : whole;
    if (all.kind() == Kind.LIST) {
      boolean tomography =
          all.items().stream()
              .allMatch(
                  item -> item.find("metadata").flatMap(known -> known.find("m_idx")).isPresent());
      Literal.checkAlike(
          tomography ? List.of() : all.items(),
          "setting|basis|pauli|counts|shots|(?:job_)?id|index|time(?:stamp)?");
      all.items().forEach(reader::record);
    } else {
      reader.bySetting(all);
    }
    signs.addAll(reader.signs);
    reader.rows.addAll(reader.shots.counts());
    Limits.check(reader.rows.size(), CountRows.MAX_ROWS, "counts");
    return reader.rows;
  }

  private void bySetting(Literal all) {
    Set<String> settings = new HashSet<>();
    for (int k = 0; k < all.keys().size(); k++) {
      Literal key = all.keys().get(k);
      Literal value = all.items().get(k);
      String setting = setting(key);
      if (!settings.add(setting)) {
        throw BadInputException.of(
            "line %d: the setting '%s' is given twice; add its counts up",
            key.at().line(), Ascii.truncate(setting, 40, "..."));
      }
      Literal first =
          (value.kind() == Kind.LIST ? value.items() : value.keys())
              .stream().findFirst().orElse(value);
      if (key.kind() == Kind.LIST && PauliText.isString(setting) && first.kind() == Kind.QUOTED) {
        signs.add(Sign.OUTCOMES_REVERSED);
      }
      add(key, setting, value);
    }
  }

  private static String setting(Literal key) {
    return key.joined(PauliText.isString(key.joined("")) ? "" : " ");
  }

  private void add(Literal key, String setting, Literal value) {
    if (!CountRows.isSetting(setting)
        ? value.kind() != Kind.DICTIONARY
        : value.items().isEmpty() && value.kind().compareTo(Kind.LIST) < 0) {
      throw noCount(key, setting);
    }
    for (int k = 0; k < value.items().size(); k++) {
      Literal item = value.items().get(k);
      if (value.kind() == Kind.LIST) {
        shots.add(item.at(), setting, item.joined(" "));
      } else if (item.kind() != Kind.WORD) {
        throw noCount(item, setting + "." + value.keys().get(k).text());
      } else {
        rows.add(new Count(item.at()::line, setting, value.keys().get(k).joined(" "), item.text()));
      }
    }
  }

  private static BadInputException noCount(Literal place, String name) {
    return BadInputException.of(
        "line %d: '%s' is no count; give only settings, as in {\"XZ\": {\"00\": 498, \"01\": 13}}",
        place.at().line(), Ascii.truncate(name, 40, "..."));
  }

  /**
   * In qiskit-experiments m_idx has 0, 1, 2 for Z, X, Y on each qubit, whose outcome is the bit
   * that clbits names, counted from the right.
   */
  private void record(Literal record) {
    Optional<Literal> named =
        Stream.of("setting", "basis", "pauli")
            .flatMap(key -> record.find(key).stream())
            .findFirst();
    if (named.isPresent()) {
      add(named.get(), setting(named.get()), record.get("counts"));
      return;
    }
    Literal metadata =
        record
            .find("metadata")
            .filter(found -> found.find("m_idx").isPresent())
            .orElseThrow(
                () ->
                    record
                        .at()
                        .error(
                            "a record needs a 'setting', or the 'm_idx' of a state tomography in its 'metadata',"));
    metadata.expect(
        Stream.of("p_idx", "cond_clbits")
            .allMatch(key -> metadata.find(key).filter(list -> !list.items().isEmpty()).isEmpty()),
        "the tomography of one state, with no p_idx or cond_clbits,");
    double[] bases = metadata.get("m_idx").numbers().toArray();
    double[] bits =
        metadata
            .find("clbits")
            .map(Literal::numbers)
            .orElseGet(() -> IntStream.range(0, bases.length).asDoubleStream())
            .toArray();
    metadata.expect(
        bases.length
                == Arrays.stream(bits)
                    .filter(bit -> bit >= 0 && bit < 64 && bit % 1 == 0)
                    .distinct()
                    .count()
            && bits.length == bases.length
            && Arrays.stream(bases).allMatch(b -> b == 0 || b == 1 || b == 2),
        "an m_idx of 0, 1 or 2 for each of the clbits");
    String setting =
        Arrays.stream(bases)
            .mapToObj(b -> ShotRows.axis(((int) b + 2) % 3))
            .collect(Collectors.joining());
    Literal counts = record.get("counts");
    for (int k = 0; k < counts.keys().size(); k++) {
      String key = counts.keys().get(k).text().replace(" ", "");
      counts
          .keys()
          .get(k)
          .expect(
              key.matches("0x\\p{XDigit}{1,16}|[01]{" + (1 + (int) Doubles.max(bits)) + ",64}"),
              "a string with all the clbits");
      BigInteger value =
          key.startsWith("0x") ? new BigInteger(key.substring(2), 16) : new BigInteger(key, 2);
      String outcome =
          Arrays.stream(bits)
              .mapToObj(bit -> value.testBit((int) bit) ? "1" : "0")
              .collect(Collectors.joining());
      Literal count = counts.items().get(k);
      count.expect(
          count.text().matches("\\d{1,12}(?:\\.0)?"),
          "a raw count, which is a whole number and not mitigated,");
      shots.add(count.at(), setting, outcome, (long) count.number());
    }
    signs.add(Sign.NUMBERED);
  }
}
