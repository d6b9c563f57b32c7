package org.cncphase.base;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Guesses what a mistyped name was meant to be. */
@Internal
public final class Spelling {
  private Spelling() {}

  /** Returns "did you mean ...?" if a name is within a few edits of the text. */
  public static Optional<String> suggestion(String text, Collection<String> names) {
    int allowed = text.length() <= 4 ? 1 : 2;
    return names.stream()
        .filter(name -> Math.abs(name.length() - text.length()) <= allowed)
        .filter(name -> edits(text, name) <= allowed)
        .min(Comparator.comparingInt(name -> edits(text, name)))
        .map(name -> "did you mean '" + name + "'?");
  }

  /** Counts insertions, deletions, changes and swaps of neighbours, ignoring case. */
  private static int edits(String first, String second) {
    char[] a = first.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = second.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(change, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length][b.length];
  }
}
