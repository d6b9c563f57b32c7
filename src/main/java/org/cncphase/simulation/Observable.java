package org.cncphase.simulation;

import static com.google.common.base.Preconditions.checkState;
import static org.cncphase.base.BadInputException.refuseIf;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.cncphase.algebra.PauliLabel;
import org.cncphase.algebra.PauliText;
import org.cncphase.algebra.Zd;
import org.cncphase.circuit.steps.CircuitBuilder;

/**
 * A sum of Pauli products with coefficients, as {@code explain} prints them: the real part of its
 * mean is a constant, and for each product the mean of a score of its outcome.
 */
final class Observable {
  private static final int MAX_TERMS = 20_000;
  private static final long MAX_SCORES = 10_000_000;
  private static final double MAX_SIZE = 1e100;
  private static final String FACTOR = "!?(?i:" + PauliText.LETTER + ")\\d++(?:\\^-?\\d++)?";
  private static final Pattern WORD =
      Pattern.compile(
          "\\s*+("
              + FACTOR
              + "(?:[ *]{0,3}+"
              + FACTOR
              + ")*+|"
              + PauliText.LETTER
              + "++(?!\\w)|(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|w(?:\\^-?\\d{1,9}+)?|sqrt|\\S|$)");

  /** The score of each outcome, by the label on each qudit. There is at least one. */
  final Map<Map<Integer, PauliLabel>, double[]> scores = new LinkedHashMap<>();

  double constant;

  private final int d;
  private final String text;
  private final Matcher words;
  private final Set<String> notes = new LinkedHashSet<>();
  private String ahead = "";
  private int at;

  /**
   * One term.
   *
   * @param turns the power of omega that w has given; -1 if there was no w
   * @param outcome that of which it is the probability, or -1 for the operator itself
   */
  private record Term(Complex coefficient, int turns, PauliText product, int outcome) {
    static Term of(Complex number, int turns) {
      return new Term(number, turns, new PauliText(List.of(), true, false), -1);
    }

    boolean isNumber() {
      return product.isIdentity() && outcome < 0;
    }
  }

  Observable(String text, int d, Consumer<String> listener) {
    this.text = text;
    this.d = d;
    words = WORD.matcher(text);
    next();
    if (accept("F")) {
      expect("=");
    }
    sum(0).forEach(this::add);
    expect("");
    if (scores.isEmpty()) {
      scores.put(Map.of(), new double[d]);
    }
    notes.forEach(listener);
  }

  private String next() {
    String word = ahead;
    checkState(words.region(at, text.length()).lookingAt());
    ahead = words.group(1);
    at = words.end();
    return word;
  }

  private boolean accept(String word) {
    return ahead.equals(word) && next().equals(word);
  }

  private void expect(String word) {
    check(accept(word));
  }

  private void check(boolean holds) {
    refuseIf(
        !holds,
        "expected a Pauli such as X0*Z1^2, or a sum such as 0.5*X0 - Z0*Z1, but '%s' fails before %s",
        Ascii.truncate(text.strip(), 40, "..."),
        ahead.isEmpty() ? "its end" : "'" + Ascii.truncate(ahead, 40, "...") + "'");
  }

  private List<Term> sum(int depth) {
    refuseIf(
        depth > CircuitBuilder.MAX_NESTING, "the observable has too many brackets within brackets");
    List<Term> sum = new ArrayList<>();
    do {
      List<Term> product = List.of(Term.of(Complex.ONE, -1));
      while (ahead.equals("-") || ahead.equals("+")) {
        product = times(product, number(next().equals("-") ? -1 : 1));
      }
      product = times(product, factor(depth));
      while (!ahead.matches("[-+)>=]?")) {
        if (accept("/")) {
          product = times(product, number(1 / real(factor(depth))));
        } else {
          check(accept("*") || !ahead.matches("[\\d.].*"));
          product = times(product, factor(depth));
        }
      }
      sum.addAll(product);
      refuseIf(
          sum.size() > MAX_TERMS, "the observable has more than the limit of %,d terms", MAX_TERMS);
    } while (ahead.equals("+") || ahead.equals("-"));
    return sum;
  }

  private static List<Term> number(double value) {
    return List.of(Term.of(new Complex(value), -1));
  }

  private double real(List<Term> terms) {
    check(
        terms.stream()
            .allMatch(
                term -> term.isNumber() && term.turns < 0 && term.coefficient.getImaginary() == 0));
    return terms.stream().mapToDouble(term -> term.coefficient.getReal()).sum();
  }

  private List<Term> times(List<Term> left, List<Term> right) {
    refuseIf(
        (long) left.size() * right.size() > MAX_TERMS,
        "the observable has more than the limit of %,d terms",
        MAX_TERMS);
    List<Term> all = new ArrayList<>();
    for (List<Term> pair : Lists.cartesianProduct(left, right)) {
      Term a = pair.get(0);
      Term b = pair.get(1);
      refuseIf(
          !a.isNumber() && !b.isNumber(), "write the Paulis of a term side by side, as in 2*X0*Z1");
      Term operator = a.isNumber() ? b : a;
      all.add(
          new Term(
              a.coefficient.multiply(b.coefficient),
              Math.min(a.turns, b.turns) < 0 ? Math.max(a.turns, b.turns) : (a.turns + b.turns) % d,
              operator.product,
              operator.outcome));
    }
    return all;
  }

  private List<Term> factor(int depth) {
    if (ahead.equals("(") || ahead.equals("<")) {
      String end = next().equals("(") ? ")" : ">";
      List<Term> inner = sum(depth + 1);
      expect(end);
      return inner;
    } else if (accept("sqrt")) {
      check(ahead.equals("("));
      return number(Math.sqrt(real(factor(depth))));
    } else if (accept("i") || accept("j")) {
      return List.of(Term.of(Complex.I, -1));
    } else if (ahead.startsWith("w")) {
      String power = next().replaceFirst("w\\^?", "");
      return List.of(
          Term.of(Complex.ONE, power.isEmpty() ? 1 : Math.floorMod(Integer.parseInt(power), d)));
    } else if (accept("P")) {
      return probability(depth);
    } else if (accept("[")) {
      check(PauliText.isString(ahead) && ahead.length() <= 8);
      List<Term> orders =
          Collections2.orderedPermutations(Lists.charactersOf(next())).stream()
              .map(order -> operator(Joiner.on("").join(order)))
              .toList();
      expect("]");
      return orders;
    } else if (ahead.matches("\\.?\\d.*")) {
      return number(Double.parseDouble(next()));
    }
    check(ahead.length() > 1 || PauliText.isString(ahead));
    return List.of(operator(next()));
  }

  private List<Term> probability(int depth) {
    expect("(");
    List<Term> inner = sum(depth + 1);
    Term event = inner.get(0);
    expect("=");
    check(
        inner.size() == 1
            && event.outcome < 0
            && event.coefficient.getReal() == 1
            && event.coefficient.getImaginary() == 0
            && ahead.matches("\\d{1,9}")
            && Integer.parseInt(ahead) < d);
    int turns = event.product.multiply(d, new HashMap<>());
    refuseIf(turns % 2 == 1, "the product of these Paulis is not Hermitian");
    int outcome = Math.floorMod(Integer.parseInt(next()) - phase(event) - turns / 2, d);
    expect(")");
    return List.of(new Term(Complex.ONE, -1, event.product, outcome));
  }

  private Term operator(String word) {
    PauliText product = PauliText.parse(word);
    refuseIf(
        product.width() > CircuitBuilder.MAX_INDEX + 1,
        "the index %d is beyond the limit of %d",
        product.width() - 1,
        CircuitBuilder.MAX_INDEX);
    if (!product.numbered() && !product.isIdentity()) {
      notes.add("in a string of letters the leftmost acts on qudit 0");
    }
    return new Term(
        new Complex(product.negative() ? -1 : 1),
        -1,
        new PauliText(product.factors(), true, false),
        -1);
  }

  /**
   * Returns the power of omega by which a term differs from T_a. Only with a w is it the product as
   * written.
   */
  private int phase(Term term) {
    int written = d == 2 ? 0 : term.product.phase(d);
    if (term.turns < 0 && written != 0) {
      notes.add(
          "with no w, a term with Z and X on one qudit is T_a, as in MPP; w^0*Z0*X0 is the product as written");
    }
    return term.turns < 0 ? 0 : term.turns + written;
  }

  private void add(Term term) {
    refuseIf(
        !(term.coefficient.abs() < MAX_SIZE),
        "a coefficient of the observable is no number below 1e100");
    Map<Integer, PauliLabel> label = new TreeMap<>();
    int quarters = term.product.multiply(d, label);
    label.values().removeIf(PauliLabel::isZero);
    boolean event = term.outcome >= 0;
    refuseIf(
        quarters % 2 == 1 && term.coefficient.getImaginary() == 0,
        "the product of these Paulis is not Hermitian");
    Complex factor = term.coefficient;
    for (int k = 0; k < quarters && !event; k++) {
      factor = factor.multiply(Complex.I);
    }
    if (factor.getImaginary() != 0) {
      notes.add("a coefficient is not real, and the result is the real part of the mean");
    }
    int phase = event ? Math.max(0, term.turns) : phase(term);
    double[] cos = Zd.cosines(d);
    double[] sin = Zd.sines(d);
    double[] own =
        label.isEmpty() ? new double[1] : scores.computeIfAbsent(label, key -> new double[d]);
    refuseIf(
        (long) scores.size() * d > MAX_SCORES, "the observable has too many terms for d = %d", d);
    for (int s = 0; s < own.length; s++) {
      int k = (phase + (event ? 0 : s)) % d;
      own[s] +=
          event && s != term.outcome
              ? 0
              : factor.getReal() * cos[k] - (d == 2 ? 0 : factor.getImaginary() * sin[k]);
    }
    constant += label.isEmpty() ? own[0] : 0;
  }
}
