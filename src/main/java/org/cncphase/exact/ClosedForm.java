package org.cncphase.exact;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableMap;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.FieldVector;
import org.apache.commons.math3.linear.MatrixUtils;

/** Writes a real cyclotomic number in square roots and cosines. */
final class ClosedForm {
  private ClosedForm() {}

  /** Returns a basis of the real numbers of the field, by name. The name of 1 is empty. */
  private static Map<String, Cyclotomic> basis(int order) {
    Map<String, Cyclotomic> basis = new LinkedHashMap<>();
    basis.put("", Cyclotomic.of(order, 1));
    int m = order % 4 == 0 ? order / 4 : order;
    if (order == 24) {
      basis.put("sqrt(2)", Cyclotomic.twiceCosine(order, 1, 8));
    } else if (m == 5) {
      basis.put("sqrt(5)", Cyclotomic.twiceCosine(order, 1, 5).times(2).plus(1));
    } else {

      for (int k = 1; k <= (m == 9 ? 2 : (m - 3) / 2); k++) {
        basis.put(
            "cos(" + 2 * k + "*pi/" + m + ")",
            Cyclotomic.twiceCosine(order, k, m).times(BigFraction.ONE_HALF));
      }
    }
    // With i the field also has the sines, each written as the cosine of its complement.
    for (int k = 1; order == 4 * m && m % 3 > 0 && 2 * k < m; k++) {
      basis.put(
          ("cos(" + Math.abs(m - 4 * k) + "*pi/" + 2 * m + ")").replace("(1*", "("),
          Cyclotomic.twiceCosine(order, m - 4 * k, order).times(BigFraction.ONE_HALF));
    }
    if (order % 12 == 0) {
      ImmutableMap.copyOf(basis)
          .forEach(
              (name, value) ->
                  basis.put(
                      name.isEmpty() ? "sqrt(3)" : order == 24 ? "sqrt(6)" : "sqrt(3)*" + name,
                      value.times(Cyclotomic.twiceCosine(order, 1, 12))));
    }
    return basis;
  }

  static String of(Cyclotomic number) {
    Map<String, Cyclotomic> basis = basis(number.order());
    FieldMatrix<BigFraction> rows =
        MatrixUtils.createFieldMatrix(
            basis.values().stream().map(Cyclotomic::coefficients).toArray(BigFraction[][]::new));
    FieldVector<BigFraction> wanted = MatrixUtils.createFieldVector(number.coefficients());
    FieldVector<BigFraction> shares =
        new FieldLUDecomposition<>(rows.multiply(rows.transpose()))
            .getSolver()
            .solve(rows.operate(wanted));
    checkState(rows.preMultiply(shares).equals(wanted), "the basis does not span the number");

    BigInteger over =
        Arrays.stream(shares.toArray())
            .map(BigFraction::getDenominator)
            .reduce(BigInteger.ONE, (a, b) -> a.multiply(b).divide(a.gcd(b)));
    List<String> terms = new ArrayList<>();
    int k = 0;
    for (String name : basis.keySet()) {
      BigInteger factor = shares.getEntry(k++).multiply(over).getNumerator();
      if (factor.signum() != 0) {
        terms.add(
            name.isEmpty()
                ? factor.toString()
                : (factor + "*" + name).replaceFirst("^(-?)1\\*", "$1"));
      }
    }
    String sum = terms.isEmpty() ? "0" : String.join(" + ", terms).replace("+ -", "- ");
    return over.equals(BigInteger.ONE)
        ? sum
        : (terms.size() > 1 ? "(" + sum + ")" : sum) + "/" + over;
  }
}
