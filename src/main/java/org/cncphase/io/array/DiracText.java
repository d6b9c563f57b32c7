package org.cncphase.io.array;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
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
import org.cncphase.algebra.PauliText;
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
          "(?:sigma_?(?i:@)|[I@]_?\\d{1,2}+|[I@]{1,20}+(?![a-z]))(?![a-rt-z_\\d.])"
              .replace("@", PauliText.AXIS));

  /** A line above the first ket that ends as a term does, or is a number. */
  private static final Pattern LOST_TERM =
      Pattern.compile(
          "(?m)^(?:[^\\n]*?(?:\\|\\w*\\d[^\\n=:]*+|[\\d)>] *+[-+*])|[-+ (]*+\\d*+\\.\\d++[ij)]*+) *+$");

  private static final Pattern LIKE_TERM = Pattern.compile("[-+( ]*+\\d*+\\.\\d| *+[-+] *+[(\\d]");

  /** The last line has a ket, or goes on from one. */
  private static final Pattern LAST_LINE =
      Pattern.compile("(?:" + KET.pattern() + "|> *+(?:[-+] *+\\n|\\n *+[-+] ))[^\\n]*+\\z");

  private static final Pattern SECOND_NUMBER = Pattern.compile("(?<=\\d {0,9})[\\d.]");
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
  private final NumberGrammar grammar = new NumberGrammar(false);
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
  static Optional<NumberArray> read(Document document) {
    Cursor all = document.rest();
    if (all.end > MAX_LENGTH || all.text.indexOf('|', all.at) < 0) {
      return Optional.empty();
    }
    Cursor in =
        new Cursor(
            inDigits(all.text),
            all.at,
            all.at + CharMatcher.anyOf(" \t\n`").trimTrailingFrom(all.rest()).length());
    Matcher ket = in.matcher(KET);
    if (!ket.find()
        || !in.range(Math.max(in.at, in.text.lastIndexOf('\n', in.end - 1) - 99), in.end)
            .matcher(LAST_LINE)
            .find()) {
      return Optional.empty();
    }
    // Titles, and a name, may stand before the sum.
    int start =
        Math.max(
            in.at,
            "\n=:".chars().map(c -> in.text.lastIndexOf(c, ket.start())).max().orElseThrow() + 1);
    Matcher lost = in.range(in.at, start).matcher(LOST_TERM);
    if (lost.find()) {
      throw in.range(lost.start(), in.end).error("expected a term, or a title that starts with #,");
    }
    Matcher numbers = in.range(in.at, start).matcher(NUMBERS);
    if (numbers.find()) {
      throw in.range(numbers.start(), in.end)
          .error(
              "ambiguous: there is a ket below these numbers; keep one of the two, or start a title with #,");
    }
    Matcher unsigned = in.range(ket.start(), in.end).matcher(UNSIGNED_TERM);
    if (unsigned.find()) {
      throw in.range(unsigned.end(), in.end).error("ambiguous: put + or * between the terms,");
    }
    int line = Math.max(in.at, in.text.lastIndexOf('\n', ket.start()) + 1);
    Titles.claim(document, line, title -> title.sees(LIKE_TERM));
    document.header(all.range(line, start));
    document.claim(start, in.end);
    in.at = start;
    Map<Term, Entry> terms = terms(in, false);
    NumberArray array =
        terms.keySet().stream().allMatch(term -> term.bra.isEmpty())
            ? NumberArray.of(List.of(terms.size()), List.copyOf(terms.values())::get)
                .labelled(terms.keySet().stream().map(Term::ket).toList(), List.of())
                .with(Sign.KET, Sign.IN_KETS)
            : matrix(terms);
    return Optional.of(in.matcher(SIGNED).find() ? array.with(array.caption.presuming(2)) : array);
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
        .labelled(labels, labels)
        .with(Sign.IN_KETS);
  }

  /**
   * Reads a sum of Pauli strings and returns their expectations. A lone I, or a number, stands for
   * the identity on all the qubits.
   */
  static NumberArray pauliSum(Cursor sum) {
    Map<PauliText, Entry> terms = new LinkedHashMap<>();
    terms(sum, true)
        .forEach(
            (term, value) ->
                terms.merge(
                    PauliText.parse(term.pauli.isEmpty() ? "I" : term.pauli), value, Entry::plus));
    int n = terms.keySet().stream().mapToInt(PauliText::width).reduce(1, Math::max);
    Map<String, Entry> byLabel = new LinkedHashMap<>(Map.of("I".repeat(n), Entry.ZERO));
    terms.forEach(
        (term, value) ->
            byLabel.merge(
                term.isIdentity() && term.width() == 1 ? "I".repeat(n) : term.letters(n),
                value,
                Entry::plus));
    if (Math.abs(Math.scalb(requireNonNull(byLabel.get("I".repeat(n))).value().getReal(), n) - 1)
        > 0.5) {
      throw BadInputException.of(
          "the sum is no state: in one of %s the identity has the coefficient 1/2^%d",
          new Qudits(2, n), n);
    }
    return NumberArray.of(List.of(byLabel.size()), List.copyOf(byLabel.values())::get)
        .times(Entry.exact(new Complex(Math.scalb(1.0, n))))
        .labelled(List.copyOf(byLabel.keySet()), List.of())
        .with(
            Sign.COMPLETE,
            terms.keySet().stream().anyMatch(PauliText::numbered) ? Sign.NUMBERED : Sign.TEXT);
  }

  private static Map<Term, Entry> terms(Cursor text, boolean paulis) {
    Cursor sum =
        text.onOneLine()
            .range(
                text.at,
                text.at + CharMatcher.anyOf("'\"; \t\n`").trimTrailingFrom(text.rest()).length());
    // The first reading finds how many digits the numbers have.
    Digits digits = new Digits();
    new DiracText(
            sum.copy(),
            paulis,
            entry -> {
              digits.record(entry);
              return entry;
            })
        .all();
    return new DiracText(sum, paulis, digits::settle).all();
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
      Cursor start = in.copy();
      Map<Term, Entry> terms = product();
      if (depth == 1 && !paulis && terms.keySet().stream().anyMatch(term -> term.ket.isEmpty())) {
        throw start.error("a term has no ket");
      }
      terms.forEach((label, value) -> total.merge(label, value, Entry::plus));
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
        if (Character.isLetter(in.peek()) && !(paulis && in.sees(PAULI))) {
          throw in.error("ambiguous: use parentheses or * to say what is divided by,");
        }
      } else {
        int start = in.at;
        in.skipAny("*@ ");
        boolean tensor = in.text.substring(start, in.at).contains("@");
        boolean starred = tensor || in.text.substring(start, in.at).contains("*");
        if (!starred && in.matcher(SECOND_NUMBER).useTransparentBounds(true).lookingAt()) {
          throw in.error("two numbers stand side by side; put a sign between them,");
        }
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
    while (paulis && end < in.end && PauliText.LETTERS.indexOf(in.text.charAt(end)) < 0) {
      end++;
    }
    Cursor part = in.range(in.at, paulis ? end : in.end);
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
      if (paulis ? PauliText.LETTERS.indexOf(c) >= 0 || in.text.startsWith("sigma", i) : c == '|') {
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
