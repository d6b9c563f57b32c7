package org.cncphase.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import org.cncphase.base.BadInputException;

/**
 * A Clifford unitary g up to phase, held as its action on Pauli operators.
 *
 * <p>The image of Z_k is the pair (b, v) with g Z_k g^dagger = omega^(-v) T_b: a state in which Z_k
 * has outcome 0 becomes one in which T_b has outcome v. Likewise for X_k.
 *
 * @param zImages the images of Z_0 to Z_(n-1)
 * @param xImages the images of X_0 to X_(n-1)
 */
public record Clifford(List<PauliValue> zImages, List<PauliValue> xImages) {
  /** Checks that the images commute as Z and X do. */
  public Clifford {
    zImages = ImmutableList.copyOf(zImages);
    xImages = ImmutableList.copyOf(xImages);
    int n = zImages.size();
    if (n == 0 || xImages.size() != n || zImages.get(0).label().qudits().n() != n) {
      throw new BadInputException("a Clifford needs one image of Z and one of X for each qudit");
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        PauliLabel z = zImages.get(i).label();
        if (z.symplectic(xImages.get(j).label()) != (i == j ? 1 : 0)
            || !z.commutesWith(zImages.get(j).label())
            || !xImages.get(i).label().commutesWith(xImages.get(j).label())) {
          throw BadInputException.of(
              "not a Clifford: the images on qudits %d and %d do not commute as Z and X do", i, j);
        }
      }
    }
  }

  /** Returns the system on which the unitary acts. */
  public Qudits qudits() {
    return zImages.get(0).label().qudits();
  }

  /** Returns (S_g a, s - Phi_g(a)) for the statement (a, s). Takes O(n^2) steps. */
  public PauliValue apply(PauliValue statement) {
    Qudits qudits = qudits();
    PauliLabel a = statement.label();
    checkArgument(a.qudits().equals(qudits), "%s is not a label on %s", a, qudits);
    PauliLabel image = PauliLabel.zero(qudits);
    int value = statement.value();
    int turns = 0;
    for (int k = 0; k < qudits.n(); k++) {
      turns -= a.z(k) * a.x(k);
      for (PauliValue factor :
          List.of(zImages.get(k).times(a.z(k)), xImages.get(k).times(a.x(k)))) {
        if (qudits.d() == 2) {
          turns += image.quarterTurns(factor.label());
        }
        image = image.plus(factor.label());
        value = (value + factor.value()) % qudits.d();
      }
    }
    return new PauliValue(image, qudits.d() == 2 ? value ^ ((turns & 3) / 2) : value);
  }

  /** Returns the inverse. */
  public Clifford inverse() {
    List<PauliValue> z = new ArrayList<>();
    List<PauliValue> x = new ArrayList<>();
    for (int k = 0; k < qudits().n(); k++) {
      z.add(preimage(PauliLabel.single(qudits(), k, 1, 0)));
      x.add(preimage(PauliLabel.single(qudits(), k, 0, 1)));
    }
    return new Clifford(z, x);
  }

  /** The images are a symplectic basis, so products with them give a label's coordinates. */
  private PauliValue preimage(PauliLabel b) {
    int d = qudits().d();
    PauliLabel a =
        PauliLabel.of(
            d,
            xImages.stream().mapToInt(image -> b.symplectic(image.label())).toArray(),
            zImages.stream().mapToInt(image -> image.label().symplectic(b)).toArray());
    return new PauliValue(a, (d - apply(new PauliValue(a, 0)).value()) % d);
  }
}
