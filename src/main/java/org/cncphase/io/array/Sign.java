package org.cncphase.io.array;

import com.google.common.base.Splitter;
import com.google.common.collect.Ordering;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cncphase.algebra.PauliText;

/** Something that a file says about its numbers, with the words that say it. */
public enum Sign {
  /** They were written as text. This and the next five come from a parser, and not from words. */
  TEXT(""),
  /** They are the terms of a sum, so a label that is missing has the value 0. */
  COMPLETE(""),
  /** Their labels stand in kets. */
  IN_KETS(""),
  /** Their labels name the qudits by number. */
  NUMBERED(""),
  /** Their error bars are confidence intervals. */
  INTERVALS(""),
  /**
   * Their settings are tuples, and their outcomes strings that run the other way, as in Qiskit
   * Ignis.
   */
  OUTCOMES_REVERSED(""),

  KET(word("kets?|bra|amplitudes?(?! damp)|amps?|state ?vector|wave ?function")),
  BRA("Quantum object.{0,400}type ?= ?'?(?:operator-)?bra|^ *+Bra\\(dim=|adjoint\\(::Vector"),
  MATRIX(word("rho|density|dm")),
  /** Numbers of these kinds are no amplitudes, even if they happen to have norm 1. */
  OTHER(
      word(
          "counts?|coincidences?|probs?|probabilit\\w++|populations?|intensit\\w++|frequenc\\w++|stokes|s1\\W++s2|bloch|expectations?|expvals?|means?"
              + "|eigenvalues|spectrum|diagonal|angles|liouville\\w*+|superket|vectori[sz]ed|\\w+state with dimension|squared|moduli")),
  /** A word that is not what programs print about any array, or what a ket is commonly called. */
  UNKNOWN(
      "(?<![\\w.])(?!(?:array|arr|tensor|vector|vec|matrix(?:form)?|constant|qobj|dtype|u?int|float|complexf?|double|rational|element|of|with|eltype"
          + "|ans|out|in|julia|tf|torch|jax|jnp|np|numpy|device|cpu|cuda|requires|grad|true|false|weak|shape|dims?|size|name|type|rows|columns?|through|and"
          + "|re|real|im|imag(?:inary)?|basis|index|label|bits?|bitstring|[dnvhtfwije]|pi|sqrt|dimension|qu(?:b|tr|d|quin)i?ts?|order|little|big|endian|one|two|three|an?|the|my"
          + "|state|psi|phi|pure|magic|input|initial|final|ground|target|strange|norrell|bell|ghz|(?:un|not)?normali[sz]ed)\\d*+(?![\\w?]))[a-z?]"),
  BLOCH("bloch[ -]?(?:vec|coord|comp)|^\\W*+bloch\\W*?(?:$|[=:])"),
  GELLMANN("gell[ -]?mann|" + BLOCH.words),
  PAULI("pauli[ -]?(?:vec|val|mean)|expectation|expvals?\\b|^\\W*+paulis?\\W*?(?:$|[=:])"),
  WIGNER("wigner[ -]?(?:fun|dist|tab|val|rep|vec|mat)|quasi[ -]?prob|\\bwigner\\W*?(?:$|[=:])"),
  /** A Bloch or Pauli vector is given by angles, or its axes are not in order. */
  OTHER_AXES(
      word(
          "theta|polar|spherical|(?<![i@]\\W{1,3})(?!(?:[sr]?i\\W{1,3})?[sr]?x\\W{1,3}[sr]?y\\W{1,3}[sr]?z(?![a-z])(?!\\W{1,3}[i@]\\b))(?:[sr]?[i@]\\W{1,3}){2,3}[sr]?[i@]")),
  /** The columns are not the parts of amplitudes. */
  OTHER_COLUMNS(
      "^[#% \"]*+(?:(?:\\w++[\",;\\t ]++)?(?:prob(?:s|abilit\\w++)?|counts?|populations?)|theta[\",;\\t ]++(?:phi|\\?)|(?:\\w++[\",;\\t ]++)?(?:abs|mag\\w*+|mod\\w*+|amp\\w*+|r)[\",;\\t ]++(?:phase|arg|angle|phi|theta)\\w*+)[\": ]*+$"),
  /** A header has Pauli labels beside other names. */
  PAULI_COLUMNS(
      "^(?=.*?\\b(?:x\\W{1,3}y\\W{1,3}z|[i@]{2,10}\\W{1,3}[i@]{2,10})\\b)[#% \"]*+[\\w ]*+(?:[\",;\\t]++[\\w ]++)++[\", ]*+$"),
  TWO_AXES("^\"?x\\W{1,3}y\"?$"),
  /** A header lists polarisations out of order. */
  SHUFFLED("(?-i)^(?:[^\\w\\n<]*+[HV]++){2,1024}+[^\\w\\n]*+$"),
  /** Qudit 0 is the rightmost, as Qiskit, QuantumOptics.jl and Qulacs print it. */
  LAST_FIRST(
      order("little")
          + "(?![^\\n]*\\w)|(?-i:^[\\w =\\[\\]:]*?\\b(?:(?:Statevector|DensityMatrix)\\( *+$|(?:Ket|Bra|(?:Dense|Sparse)?Operator)\\(dim=)|\\* Qubit Count :)"),
  FIRST_FIRST(order("big") + "|^qubits: \\(cirq\\."),
  /** The words speak of Qiskit's order, and may or may not mean these numbers. */
  MAYBE_LAST_FIRST("SparsePauliOp|little[ -]?endian"),
  /** A matrix has its columns one below another. */
  STACKED("type ?= ?'?operator-?(?:ket|bra)"),
  /** ITensor primes the index of the rows. */
  TRANSPOSED("^Dim 1: .*\\)\\nDim 2: .*'$"),
  TWO_SITES("^Dim 1: .*\\)('*+)\\nDim 2: .*\\)\\1$"),
  SUPEROPERATOR("Quantum object.{0,400}type ?= ?'?super"),
  SINGLE_PRECISION("dtype=[\\w.']*?(?:complex64|float32)");

  private final String words;

  Sign(String words) {
    this.words = words;
  }

  private static String order(String end) {
    return "^\\W*+(?:qu[bd]it )?order\\W{1,4}" + end + "[ -]?endian";
  }

  private static String word(String choices) {
    return "(?<![a-z])(?:" + choices + ")(?![a-z])";
  }

  /** Returns the signs in some words, each with the line that first has it. */
  static Map<Sign, String> in(String text) {
    Map<Sign, String> found = new EnumMap<>(Sign.class);
    for (Sign sign : text.isBlank() ? List.<Sign>of() : EnumSet.range(KET, SINGLE_PRECISION)) {
      Matcher match =
          Pattern.compile("(?im)" + sign.words.replace("@", PauliText.AXIS)).matcher(text);
      if (match.find()
          && (sign != SHUFFLED
              || !Ordering.natural()
                  .isStrictlyOrdered(
                      Splitter.onPattern("\\W").omitEmptyStrings().split(match.group())))) {
        Cursor line = new Cursor(text, text.lastIndexOf('\n', match.start()) + 1, text.length());
        found.put(sign, text.substring(line.at, line.lineEnd()).strip());
      }
    }
    return found;
  }
}
