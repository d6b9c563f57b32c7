package org.cncphase.check;

import java.util.function.ToDoubleBiFunction;
import org.cncphase.algebra.ComplexMatrix;

/**
 * What a search of all points proves about a witness Y.
 *
 * @param highest the highest value of Y on a point, or 1 if that is more
 * @param lower takes a state and a radius to a lower bound on Tr(Y rho) / highest, for every rho of
 *     trace 1 within that Frobenius distance of the state
 */
public record Ceiling(double highest, ToDoubleBiFunction<ComplexMatrix, Double> lower) {}
