package org.cncphase.io.array;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.Qudits;
import org.cncphase.base.BadInputException;
import org.cncphase.io.source.Limits;

/**
 * Reads a sum of kets, of ket-bras or of Pauli strings, as labels with values. Examples are {@code
 * (|00> + exp(i*pi/4)|11>)/sqrt(2)}, {@code 0.8|0><0| + 0.2|+><+|} and {@code (II + XX)/4}.
 */
final class DiracText {
  private static final String LEVELS = " *+((?:\\d[, ]*+){1,20}+|[-+]{1,10}+) *+";
  static final Pattern KET = Pattern.compile("\\|" + LEVELS + ">");
  private static final Pattern POLARISED =
      Pattern.compile("(?<=\\|)[HV, ]{1,40}+(?=>)|(?<=<)[HV, ]{1,40}+(?=\\|)");
  private static final Pattern SIGNED = Pattern.compile("\\| *+[-+]++ *+>|< *+[-+]++ *+\\|");

  /** A line that is an array or a row of one. */
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(?m)^[^\\w\\n]*+\\d[^a-cf-hk-zA-DF-HK-Z|\\n]*+$|[\\[{] *+[-+(]*+\\d*+\\.\\d*+[^\\n]{0,40}?[, ] *+[-+(]*+\\d*+\\.");

  private static final Pattern BRA = Pattern.compile("<" + LEVELS + "\\|");
  static final Pattern PAULI =
      Pattern.compile(
          "(?:sigma_?(?<axis>[xyz])|(?<letter>[IXYZ])_?(?<index>\\d{1,2}+)|[IXYZ]{1,20}+(?![a-z]))(?![a-rt-z_\\d.])");

  /** A line above the first ket that ends as a term does, or is a number. */
  private static final Pattern LOST_TERM =
      Pattern.compile(
          "(?m)^(?:[^\\n]*?(?:\\|\\w*\\d[^\\n=:]*+|[\\d)>] *+[-+*])|[-+ (]*+\\d*+\\.\\d++[ij)]*+) *+$");

  private static final Pattern UNSIGNED_TERM =
      Pattern.compile(">(?: *+\\n\\s*+(?=[^-+*/@)\\s])|\\s*+(?=[\\d.]|\\([^|()]*+\\)))");
  static final int MAX_LENGTH = 1 << 20;
  private static final int MAX_TERMS = 4096;
  private static final int MAX_QUDITS = 20;

  /** What a number multiplies. Each part is empty if the term has none. */
  private record Term(String ket, String bra, String pauli) {
    static final Term NUMBER = new Term("", "", "");

    Term then(Term other) {
      return new Term(ket + other.ket, bra + other.bra, pauli + other.pauli);
    }

    /**
     * Returns whether side by side the two might be a product of matrices, and not a tensor
     * product.
     */
    boolean mayActOn(Term other) {
      return (!bra.isEmpty() && !other.ket.isEmpty())
          || (!pauli.isEmpty() && !other.pauli.isEmpty() && !(isNumbered() && other.isNumbered()));
    }

    boolean isNumbered() {
      return CharMatcher.inRange('0', '9').matchesAnyOf(pauli);
    }
  }

  private final Cursor in;
  private final NumberGrammar grammar = new NumberGrammar('.', false);
  private final UnaryOperator<Entry> settle;
  private final boolean paulis;
  private int depth;

  private DiracText(Cursor in, boolean paulis, UnaryOperator<Entry> settle) {
    this.in = in;
    this.paulis = paulis;
    this.settle = settle;
  }

  /** Writes H and V as 0 and 1, unless other kets show that they are names, as of the state |H>. */
  static String inDigits(String text) {
    return KET.matcher(text).find()
        ? text
        : POLARISED
            .matcher(text)
            .replaceAll(levels -> levels.group().replace('H', '0').replace('V', '1'));
  }

  /** Reads a text whose last line holds a ket; nothing if it does not. */
  static Optional<NumberArray> read(String original) {
    if (original.length() > MAX_LENGTH || original.indexOf('|') < 0) {
      return Optional.empty();
    }
    String text = inDigits(TextCleaner.withoutComments(original).strip());
    Matcher ket = KET.matcher(text);
    if (!ket.find(text.lastIndexOf('\n') + 1) || !ket.find(0)) {
      return Optional.empty();
    }
    // Titles, and a name before the sum, are skipped.
    int start = "\n=:".chars().map(c -> text.lastIndexOf(c, ket.start())).max().orElseThrow() + 1;
    Matcher lost = LOST_TERM.matcher(text).region(0, start);
    if (lost.find()) {
      throw new Cursor(text, lost.start(), text.length())
          .error("expected a term, or a title that starts with #,");
    }
    Matcher numbers = NUMBERS.matcher(text).region(0, start);
    if (numbers.find()) {
      throw new Cursor(text, numbers.start(), text.length())
          .error(
              "ambiguous: there is a ket below these numbers; keep one of the two, or start a title with #,");
    }
    Matcher unsigned = UNSIGNED_TERM.matcher(text).region(ket.start(), text.length());
    if (unsigned.find()) {
      throw new Cursor(text, unsigned.end(), text.length())
          .error("ambiguous: put + or * between the terms,");
    }

    Map<Term, Entry> terms = terms(text, start, false);
    if (terms.keySet().stream().anyMatch(term -> term.ket.isEmpty())) {
      throw new Cursor(text, text.length(), text.length()).error("a term has no ket");
    }
    NumberArray array =
        terms.keySet().stream().allMatch(term -> term.bra.isEmpty())
            ? NumberArray.of(List.of(terms.size()), List.copyOf(terms.values())::get)
                .with(
                    new Caption(
                        "|ket>", terms.keySet().stream().map(Term::ket).toList(), List.of(), true))
            : matrix(terms);
    return Optional.of(
        SIGNED.matcher(text).find(start) ? array.with(array.caption.presuming(2)) : array);
  }

  private static NumberArray matrix(Map<Term, Entry> terms) {
    if (terms.keySet().stream().anyMatch(term -> term.bra.length() != term.ket.length())) {
      throw new BadInputException(
          "each term of a matrix needs a ket and a bra of the same qudits, as in |01><10|");
    }
    List<String> labels =
        terms.keySet().stream()
            .flatMap(term -> Stream.of(term.ket, term.bra))
            .distinct()
            .sorted()
            .toList();
    int size = labels.size();
    Limits.checkEntries((double) size * size);
    return NumberArray.of(
            List.of(size, size),
            i ->
                terms.getOrDefault(
                    new Term(labels.get(i / size), labels.get(i % size), ""), Entry.ZERO))
        .with(new Caption("|", labels, labels, true));
  }

  /**
   * Reads a sum of Pauli strings from an index on, and returns their expectations. A lone I, or a
   * number, stands for the identity on all the qubits.
   */
  static NumberArray pauliSum(String text, int start) {
    Map<Term, Entry> terms = terms(text, start, true);
    int n =
        terms.keySet().stream()
            .mapToInt(
                term ->
                    term.isNumbered()
                        ? 1
                            + Splitter.onPattern("\\D")
                                .omitEmptyStrings()
                                .splitToStream(term.pauli)
                                .mapToInt(Integer::parseInt)
                                .max()
                                .orElseThrow()
                        : term.pauli.length())
            .reduce(1, Math::max);
    Map<String, Entry> byLabel = new LinkedHashMap<>(Map.of("I".repeat(n), Entry.ZERO));
    terms.forEach((term, value) -> byLabel.merge(spelledOut(term, n), value, Entry::plus));
    if (Math.abs(Math.scalb(requireNonNull(byLabel.get("I".repeat(n))).value().getReal(), n) - 1)
        > 0.5) {
      throw BadInputException.of(
          "the sum is no state: in one of %s the identity has the coefficient 1/2^%d",
          new Qudits(2, n), n);
    }
    return NumberArray.of(List.of(byLabel.size()), List.copyOf(byLabel.values())::get)
        .times(Entry.exact(new Complex(Math.scalb(1.0, n))))
        .with(new Caption("", List.copyOf(byLabel.keySet()), List.of(), true, true, 0));
  }

  private static String spelledOut(Term term, int n) {
    if (!term.isNumbered()) {
      return term.pauli.matches("I?") ? "I".repeat(n) : term.pauli;
    }
    char[] letters = new char[n];
    for (String factor : Splitter.onPattern("(?=[IXYZ])").split(term.pauli)) {
      int qubit = Integer.parseInt(factor.substring(1).isEmpty() ? "-1" : factor.substring(1));
      if (qubit < 0 || letters[qubit] != 0) {
        throw BadInputException.of(
            "the term %s must name each of its qubits once, by number", term.pauli);
      }
      letters[qubit] = factor.charAt(0);
    }
    return new String(letters).replace('\0', 'I');
  }

  private static Map<Term, Entry> terms(String text, int start, boolean paulis) {
    String sum = CharMatcher.anyOf("'\";").trimTrailingFrom(text).replace('\n', ' ');
    // The first reading finds how many digits the numbers have.
    Digits digits = new Digits();
    new DiracText(
            new Cursor(sum, start, sum.length()),
            paulis,
            entry -> {
              digits.record(entry);
              return entry;
            })
        .all();
    return new DiracText(new Cursor(sum, start, sum.length()), paulis, digits::settle).all();
  }

  private Map<Term, Entry> all() {
    in.skipAny(" '\"");
    Map<Term, Entry> terms = sum();
    if (in.peek() != 0) {
      throw in.error("unexpected text after a ket");
    }
    return terms;
  }

  private Map<Term, Entry> sum() {
    Limits.checkNesting(++depth);
    Map<Term, Entry> total = new LinkedHashMap<>();
    do {
      product().forEach((label, value) -> total.merge(label, value, Entry::plus));
      checkTerms(total.size());
    } while (in.peek() == '+' || in.peek() == '-');
    depth--;
    return total;
  }

  private Map<Term, Entry> product() {
    Entry sign = Entry.ONE;
    for (in.skipBlanks(); in.peek() == '+' || in.peek() == '-'; in.at++, in.skipBlanks()) {
      sign = in.peek() == '-' ? sign.negate() : sign;
    }
    Map<Term, Entry> value = times(Map.of(Term.NUMBER, sign), factor(), true);
    for (in.skipBlanks(); "+-)\0".indexOf(in.peek()) < 0; in.skipBlanks()) {
      if (in.accept('/')) {
        value =
            times(value, Map.of(Term.NUMBER, settle.apply(grammar.signed(in)).reciprocal()), true);
        if (Character.isLetter(in.peek()) && !(paulis && isAhead(PAULI))) {
          throw in.error("ambiguous: use parentheses or * to say what is divided by,");
        }
      } else {
        int start = in.at;
        in.skipAny("*@ ");
        boolean tensor = in.text.substring(start, in.at).contains("@");
        boolean starred = tensor || in.text.substring(start, in.at).contains("*");
        Map<Term, Entry> next = factor();
        if (paulis
            && !starred
            && next.keySet().equals(Set.of(Term.NUMBER))
            && !value.keySet().equals(next.keySet())) {
          in.at = start;
          throw in.error("ambiguous: put + or * before a number that follows an operator,");
        }
        value = times(value, next, tensor);
      }
    }
    return value;
  }

  private boolean isAhead(Pattern pattern) {
    return pattern.matcher(in.text).region(in.at, in.end).lookingAt();
  }

  private Map<Term, Entry> factor() {
    boolean bra = in.peek() == '<';
    Matcher match = (paulis ? PAULI : bra ? BRA : KET).matcher(in.text).region(in.at, in.end);
    if (match.lookingAt()) {
      in.at = match.end();
      return paulis
          ? Map.of(
              new Term("", "", match.group().replaceAll("sigma|_", "").toUpperCase(Locale.ROOT)),
              Entry.ONE)
          : levels(match.group(1), bra);
    }
    if (in.peek() != '(' || !groupHoldsOperator()) {
      return Map.of(Term.NUMBER, settle.apply(number()));
    }
    in.at++;
    Map<Term, Entry> value = sum();
    if (!in.accept(')')) {
      throw in.error("expected )");
    }
    return value;
  }

  /** To the grammar a capital I is the imaginary unit, so a number ends before a Pauli string. */
  private Entry number() {
    int end = in.at;
    while (paulis && end < in.end && "IXYZ".indexOf(in.text.charAt(end)) < 0) {
      end++;
    }
    Cursor part = new Cursor(in.text, in.at, paulis ? end : in.end);
    Entry value = grammar.signed(part);
    in.at = part.at;
    return value;
  }

  private Map<Term, Entry> levels(String written, boolean bra) {
    if (written.matches(".*(?:\\d\\d *,|, *\\d\\d).*")) {
      throw in.error("each qudit's level must be one digit,");
    }
    Function<String, Term> term = level -> bra ? new Term("", level, "") : new Term(level, "", "");
    Map<Term, Entry> value = Map.of(Term.NUMBER, Entry.ONE);
    Entry half = Entry.exact(new Complex(Math.sqrt(0.5)));
    for (char c : written.replaceAll("[, ]", "").toCharArray()) {
      value =
          times(
              value,
              c == '+' || c == '-'
                  ? ImmutableMap.of(
                      term.apply("0"), half, term.apply("1"), c == '+' ? half : half.negate())
                  : Map.of(term.apply(String.valueOf(c)), Entry.ONE),
              true);
    }
    return value;
  }

  private boolean groupHoldsOperator() {
    int open = 0;
    for (int i = in.at; i < in.end && (open > 0 || i == in.at); i++) {
      char c = in.text.charAt(i);
      open += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (paulis ? "IXYZ".indexOf(c) >= 0 || in.text.startsWith("sigma", i) : c == '|') {
        return true;
      }
    }
    return false;
  }

  private Map<Term, Entry> times(Map<Term, Entry> left, Map<Term, Entry> right, boolean tensor) {
    checkTerms(left.size() * right.size());
    Map<Term, Entry> product = new LinkedHashMap<>();
    left.forEach(
        (a, x) ->
            right.forEach(
                (b, y) -> {
                  Term both = a.then(b);
                  if (!tensor && a.mayActOn(b)) {
                    throw in.error(
                        "ambiguous: put + between terms, and @ between the factors of a tensor product,");
                  }
                  if (Math.max(
                          Math.max(both.ket.length(), both.bra.length()), both.pauli.length() / 3)
                      > MAX_QUDITS) {
                    throw in.error("a ket has more than the limit of " + MAX_QUDITS + " qudits,");
                  }
                  product.merge(
                      both, both.equals(Term.NUMBER) ? x.times(y) : x.scaled(y), Entry::plus);
                }));
    return product;
  }

  private static void checkTerms(int count) {
    if (count > MAX_TERMS) {
      throw BadInputException.of("the sum has more than the limit of %,d kets", MAX_TERMS);
    }
  }
}
