package org.cncphase.plot;

import com.google.common.base.CaseFormat;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.ImmutableMap;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes text, figures and closed forms for pdflatex, with no need of any package. */
public final class Tex {
  /** Each sign with its command in mathematics. The Greek letters are added by their names. */
  static final ImmutableBiMap<String, String> SIGNS =
      signs(
          "\u27e9rangle \u27e8langle \u2297otimes \u2295oplus \u2264le \u2265ge \u2260ne \u2248approx \u223csim \u2261equiv \u221dpropto \u00b1pm \u2213mp"
              + " \u00d7times \u00b7cdot \u00f7div \u221asurd \u221einfty \u2020dagger \u2192to \u2190leftarrow \u2191uparrow \u2193downarrow"
              + " \u2194leftrightarrow \u2208in \u2202partial \u2211sum \u220fprod \u2113ell \u210fhbar \u22a5perp \u2218circ \u2026ldots"
              + " \u03d5phi \u03c6varphi \u03f5epsilon \u03b5varepsilon \u03d1vartheta \u03c2varsigma");

  /** What stands for itself only as a command. */
  private static final ImmutableMap<String, String> TEXT =
      ImmutableMap.<String, String>builder()
          .put("\\", "\\textbackslash{}")
          .put("^", "\\textasciicircum{}")
          .put("~", "\\textasciitilde{}")
          .put("$", "\\${}")
          .put("|", "$|$")
          .put("<", "$<$")
          .put(">", "$>$")
          .put("*", "$*$")
          .put("[", "{[}")
          .put("`", "\\`{}")
          .put("\u200b", "\\allowbreak{}")
          .put("\u2212", "$-$")
          .put("\u2013", "--")
          .put("\u2014", "---")
          .put("\u2018", "{`}")
          .put("\u2019", "'")
          .put("\u201c", "{``}")
          .put("\u201d", "''")
          .put("\u00b0", "${}^\\circ$")
          .put("\u2032", "${}'$")
          .put("\u2044", "/")
          .put("\u00df", "\\ss{}")
          .put("\u00f8", "\\o{}")
          .put("\u00d8", "\\O{}")
          .put("\u0142", "\\l{}")
          .put("\u0141", "\\L{}")
          .put("\u00e6", "\\ae{}")
          .put("\u0153", "\\oe{}")
          .buildOrThrow();

  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  /** The Greek letters that LaTeX leaves to their Latin doubles. */
  private static final String DOUBLES =
      "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03bf";

  private static final String LATIN = "ABEZHIKMNOPTXo";
  private static final Pattern PIECE =
      Pattern.compile(
          "([\u00b2\u00b3\u00b9\u2070-\u207f]++)|([\u2080-\u209c]++)|\u221a(\\d++(?:\\.\\d++)?|[a-zA-Z])|(-(?=-))|\\P{M}\\p{M}*+|\\p{M}");
  private static final Pattern NUMBER =
      Pattern.compile("(-?[\\d.]++)(?:[eE]([-+]?)0*(\\d++))?(%?)");
  private static final Pattern QUOTIENT = Pattern.compile("\\((.*)\\)/(\\d++)|([^ ]*)/(\\d++)");

  private Tex() {}

  private static ImmutableBiMap<String, String> signs(String listed) {
    Map<String, String> signs = new LinkedHashMap<>();
    Splitter.on(' ')
        .split(listed)
        .forEach(sign -> signs.put(sign.substring(0, 1), sign.substring(1)));
    List<String> names =
        Splitter.on(' ')
            .splitToList(
                "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho - sigma tau upsilon phi chi psi omega");
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      if (name.length() > 1) {
        signs.putIfAbsent(Character.toString('\u03b1' + k), name);
        signs.put(
            Character.toString('\u0391' + k),
            CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, name));
      }
    }
    return ImmutableBiMap.copyOf(signs);
  }

  /**
   * Returns LaTeX that sets a user's text as text. A character that pdflatex lacks shows as its
   * code.
   */
  public static String text(String text) {
    return joined(PIECE.matcher(text).results().map(Tex::piece));
  }

  /** Returns a user's mathematics, with commands for the signs that were typed. */
  static String typed(String mathematics) {
    return Pattern.compile("[^\\x00-\\x7f]++")
        .matcher(mathematics)
        .replaceAll(signs -> Matcher.quoteReplacement("\\mbox{" + text(signs.group()) + "}"));
  }

  /** Joins pieces, and the mathematics of neighbours. */
  static String joined(Stream<String> pieces) {
    return pieces
        .filter(piece -> !piece.isEmpty())
        .reduce(
            (a, b) ->
                a.endsWith("$") && b.startsWith("$")
                    ? a.substring(0, a.length() - 1)
                        + (b.matches("\\$[a-zA-Z].*") ? " " : "")
                        + b.substring(1)
                    : a + b)
        .orElse("");
  }

  private static String piece(MatchResult match) {
    String piece = match.group();
    if (match.group(1) != null || match.group(2) != null) {
      String plain = Normalizer.normalize(piece, Normalizer.Form.NFKC).replace('\u2212', '-');
      if (CharMatcher.ascii().matchesAllOf(plain)) {
        return "${}" + (match.group(1) == null ? "_{" : "^{") + plain + "}$";
      }
    }
    if (match.group(3) != null) {
      return "$\\sqrt{" + match.group(3) + "}$";
    }
    if (match.group(4) != null) {
      return "-{}";
    }
    if (DOUBLES.contains(piece)
        || TEXT.containsKey(piece)
        || SIGNS.containsKey(piece)
        || piece.matches("[ -~]")) {
      return DOUBLES.contains(piece)
          ? String.valueOf(LATIN.charAt(DOUBLES.indexOf(piece)))
          : SIGNS.containsKey(piece)
              ? "$\\" + SIGNS.get(piece) + "$"
              : "#%&_{}".contains(piece) ? "\\" + piece : TEXT.getOrDefault(piece, piece);
    }
    String parts = Normalizer.normalize(piece, Normalizer.Form.NFKD);
    if (parts.matches("\\d++\u2044\\d++")) {
      return "$\\frac{" + parts.replace("\u2044", "}{") + "}$";
    }
    if (parts.matches("[a-zA-Z][" + ACCENTS + "]")) {
      return "\\"
          + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1)))
          + "{"
          + parts.charAt(0)
          + "}";
    }
    return !parts.equals(piece) && !parts.matches(".*\\p{M}.*")
        ? text(parts)
        : piece
            .codePoints()
            .mapToObj(
                c ->
                    (c >= ' ' && c <= '~') || SIGNS.containsKey(Character.toString(c))
                        ? text(Character.toString(c))
                        : String.format("{[U+%04X]}", c))
            .collect(Collectors.joining());
  }

  /** Sets words of the program's own, whose numbers get true minus signs and powers of ten. */
  public static String figures(String words) {
    return Splitter.on(' ').splitToStream(words).map(Tex::figure).collect(Collectors.joining(" "));
  }

  private static String figure(String word) {
    Matcher number = NUMBER.matcher(word);
    if (!number.matches() || !(word.startsWith("-") || number.group(3) != null)) {
      return text(word);
    }
    return "$"
        + number.group(1)
        + (number.group(3) == null
            ? ""
            : "\\times10^{" + number.group(2).replace("+", "") + number.group(3) + "}")
        + "$"
        + text(number.group(4));
  }

  /**
   * Returns the mathematics of a closed form: one fraction if it has at most so many characters,
   * and otherwise its terms, between which a line may break.
   */
  public static List<String> formula(String form, int width) {
    Matcher quotient = QUOTIENT.matcher(form);
    boolean divided =
        quotient.matches()
            && !(quotient.group(1) == null
                && quotient.group(3).replaceAll("\\(.*?\\)", "").contains("("));
    String sum = !divided ? form : quotient.group(quotient.group(1) == null ? 3 : 1);
    String over = !divided ? "" : quotient.group(quotient.group(1) == null ? 4 : 2);
    List<String> terms =
        new ArrayList<>(
            Splitter.onPattern(" (?=[-+] )")
                .splitToList(
                    sum.replaceAll("sqrt\\((\\d++)\\)", "\\\\sqrt{$1}")
                        .replaceAll("cos\\((\\d++)\\*pi/(\\d++)\\)", "\\\\cos($1\\\\pi/$2)")
                        .replace("*", "")));
    if (terms.size() == 1 || sum.replaceAll("sqrt|[ *]", "").length() <= width) {
      return List.of(
          divided
              ? "\\frac{" + String.join(" ", terms) + "}{" + over + "}"
              : String.join(" ", terms));
    }
    if (divided) {
      terms.set(0, "[" + terms.get(0));
      terms.add(terms.remove(terms.size() - 1) + "]/" + over);
    }
    return terms;
  }
}
