package org.formbind.internal.tagprocessor;

import java.util.Collection;
import java.util.Comparator;

/** Finds the name that an author probably meant. */
final class Misspelling {
    private static final int MOST_SLIPS = 2;

    private Misspelling() {}

    static String nearest(String written, Collection<String> known) {
        return known.stream()
                .min(Comparator.<String>comparingInt(name -> distance(written, name))
                        .thenComparing(name -> name))
                .orElseThrow();
    }

    /** Whether a name is a slip of the keys away from another. A short name is near too many others to tell by two. */
    static boolean isSlipFor(String written, String meant) {
        int distance = distance(written, meant);
        return distance > 0 && distance <= (meant.length() > 4 ? MOST_SLIPS : 1);
    }

    /** How many characters have to be added, dropped, changed or swapped. */
    private static int distance(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                edits[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(edits[i - 1][j], edits[i][j - 1]) + 1,
                                edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[one.length()][other.length()];
    }
}
