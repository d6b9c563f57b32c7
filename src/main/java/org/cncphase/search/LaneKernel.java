package org.cncphase.search;

import java.util.Optional;

/**
 * Takes many subspaces of qubits down the tree together, one in each lane of a vector of 16-bit
 * integers. Arrays run by label and then by lane. An instance serves one thread.
 */
interface LaneKernel {
  /** Returns the number of lanes. */
  int lanes();

  /**
   * Bounds the ranks below nodes of level 3 or 4. Row {@code 2 line + value} of the result bounds
   * the rank of every cone on that child or below it, unless that is at most the threshold. The
   * last row is the highest of those, and at level 3 of the cones on the node itself.
   *
   * @param nodes the scores; the moduli of a lane must sum to less than 2^15
   * @param threshold at least 0
   */
  short[] bound(int level, short[] nodes, int firstLine, short threshold, boolean absolute);

  /**
   * Returns a new kernel, if this JVM has the Vector API and {@code -Dcnc.lanes=false} is not set.
   */
  static Optional<LaneKernel> create() {
    if ("false".equals(System.getProperty("cnc.lanes")) || !VectorModule.LOADED) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName("org.cncphase.search.VectorKernel")
              .asSubclass(LaneKernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector kernel is missing from the build", e);
    }
  }

  /**
   * Loads the module on first use. Naming it on Java's command line would slow every start, and
   * print a warning.
   */
  final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    static final boolean LOADED = ModuleLayer.boot().findModule(NAME).isPresent() || load();

    private VectorModule() {}

    /** The jar's manifest allows this call, which is how the JDK loads its own agents. */
    private static boolean load() {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, NAME);
        return true;
      } catch (ReflectiveOperationException notAllowedOrAbsent) {
        return false;
      }
    }
  }
}
