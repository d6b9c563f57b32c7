package org.cncphase.io;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cncphase.io.array.Caption;
import org.cncphase.io.array.NumberGrammar;

/**
 * What the words of a file say that its numbers are: its titles, header, comments, keys and names.
 */
final class Heading {
  private static final Pattern WORD = Pattern.compile("(?<![\\w.])[a-z?][\\w?]*+");

  /** What programs print about any array, and what a ket is commonly called. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(?:array|arr|tensor|vector|vec|matrix(?:form)?|constant|qobj|dtype|u?int|float|complexf?|double|rational|element|of|with|eltype"
              + "|ans|out|in|julia|tf|torch|jax|jnp|device|cpu|cuda|requires|grad|true|false|weak|shape|dims?|size|name|type|rows|columns?|through|and"
              + "|re|real|imag(?:inary)?|basis|index|label|bits?|bitstring|[dnvhtfw]|dimension|(?:qu(?:b|tr|d|quin)i?t)s?|one|two|three|an?|the|my"
              + "|state|psi|phi|pure|magic|input|initial|final|ground|target|strange|norrell|bell|ghz|(?:un|not)?normali[sz]ed|)");

  private static final Pattern BOILERPLATE =
      Pattern.compile("(?m)^\\W*+created by octave.*+|^ *+basis:.*+");
  private static final Pattern KET =
      word("kets?|bra|amplitudes?(?! damp)|amps?|state ?vector|wave ?function");
  private static final Pattern AXES = word("(?:[sr]?[ixyz]\\W{1,3}){2,3}[sr]?[ixyz]");
  private static final Pattern MATRIX = word("rho|density|dm");

  /** Numbers of these kinds are no amplitudes, even if they happen to have norm 1. */
  private static final Pattern OTHER =
      word(
          "counts?|coincidences?|probs?|probabilit\\w++|populations?|intensit\\w++|frequenc\\w++|stokes|s1\\W++s2|bloch|expectations?|expvals?|means?"
              + "|eigenvalues|spectrum|diagonal|angles|liouville\\w*+|superket|vectori[sz]ed|\\w+state with dimension|squared|moduli");

  private static final ImmutableMap<StateForm, Pattern> FORMS =
      ImmutableMap.of(
          StateForm.BLOCH,
              Pattern.compile("(?m)bloch[ -]?(?:vec|coord|comp)|^\\W*+bloch\\W*?(?:$|[=:])"),
          StateForm.GELLMANN,
              Pattern.compile(
                  "(?m)gell[ -]?mann|bloch[ -]?(?:vec|coord|comp)|^\\W*+bloch\\W*?(?:$|[=:])"),
          StateForm.PAULI,
              Pattern.compile(
                  "(?m)pauli[ -]?(?:vec|val|mean)|expectation|expvals?\\b|^\\W*+paulis?\\W*?(?:$|[=:])"),
          StateForm.WIGNER,
              Pattern.compile(
                  "(?m)wigner[ -]?(?:fun|dist|tab|val|rep|vec|mat)|quasi[ -]?prob|\\bwigner\\W*?(?:$|[=:])"));

  private final String text;
  private final List<String> lines;

  Heading(Caption caption) {
    lines = caption.context().lines().toList();
    text = plain(caption.context());
  }

  private static String plain(String text) {
    return BOILERPLATE.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("").replace('_', ' ');
  }

  private static Pattern word(String choices) {
    return Pattern.compile("(?<![a-z])(?:" + choices + ")(?![a-z])");
  }

  /** Returns the forms other than a ket and a matrix that the words name. */
  List<StateForm> forms() {
    return FORMS.keySet().stream()
        .filter(form -> requireNonNull(FORMS.get(form)).matcher(text).find())
        .toList();
  }

  /**
   * Returns whether the words give a Bloch or Pauli vector by angles, or in another order than x,
   * y, z.
   */
  boolean namesOtherAxes() {
    return word("theta|polar|spherical").matcher(text).find()
        || AXES.matcher(text)
            .results()
            .anyMatch(axes -> !axes.group().replaceAll("[^ixyz]", "").matches("i?xyz"));
  }

  boolean namesKet() {
    return KET.matcher(text).find();
  }

  boolean namesMatrix() {
    return MATRIX.matcher(text).find();
  }

  /** Returns whether the words name something that is no ket. */
  boolean namesOther() {
    return OTHER.matcher(text).find() || !forms().isEmpty();
  }

  /** Returns whether any word could mean that the numbers are no ket. */
  boolean hasUnknownWords() {
    return isUnknown(text);
  }

  private static boolean isUnknown(String text) {
    return WORD.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(word -> !NumberGrammar.knows(word))
        .anyMatch(word -> !HARMLESS.matcher(word.replaceAll("\\d", "")).matches());
  }

  /** Returns the line that says most, for a message. */
  String quote() {
    return Stream.concat(
            lines.stream().filter(line -> OTHER.matcher(plain(line)).find()),
            lines.stream().filter(line -> isUnknown(plain(line))))
        .map(line -> "'" + Ascii.truncate(line.strip(), 50, "...") + "'")
        .findFirst()
        .orElse("its heading");
  }
}
