package org.formbind.internal.changeset;

import java.util.Arrays;

/** Finds the rows that kept their order, so that the fewest count as moved. */
final class UnmovedRows {

    private UnmovedRows() {}

    /** Marks a longest increasing subsequence of the rows' former positions, found by patience sorting. A new row has -1. */
    static boolean[] among(int[] formerPositions) {

        // For each length: the lowest position that a run of that length ends with, and the row that has it.
        int[] lowest = new int[formerPositions.length];
        int[] ends = new int[formerPositions.length];
        int[] previous = new int[formerPositions.length];
        int length = 0;
        for (int i = 0; i < formerPositions.length; i++) {
            if (formerPositions[i] < 0) {
                continue;
            }
            int found = Arrays.binarySearch(lowest, 0, length, formerPositions[i]);
            int low = found < 0 ? -found - 1 : found;
            lowest[low] = formerPositions[i];
            previous[i] = low == 0 ? -1 : ends[low - 1];
            ends[low] = i;
            length = Math.max(length, low + 1);
        }
        boolean[] unmoved = new boolean[formerPositions.length];
        for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = previous[i]) {
            unmoved[i] = true;
        }
        return unmoved;
    }
}
