package org.cncphase.analysis;

/**
 * What a verification proved in one model, whatever the file claimed.
 *
 * @param verdict "inside", "outside" or "undecided", by the verifier's tolerance and not the file's
 * @param bounds on the robustness of the matrix in the file, or for a threshold on the noise; an
 *     upper bound that was not proven is infinite
 */
public record Proven(String verdict, Bounds bounds) {}
