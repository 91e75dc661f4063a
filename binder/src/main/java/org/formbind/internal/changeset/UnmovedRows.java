package org.formbind.internal.changeset;

/** Finds the rows that kept their order, so that the fewest count as moved. */
final class UnmovedRows {

    private UnmovedRows() {}

    /** Marks a longest increasing subsequence of the rows' former positions, found by patience sorting. A new row has -1. */
    static boolean[] among(int[] formerPositions) {
        int[] ends = new int[formerPositions.length];
        int[] previous = new int[formerPositions.length];
        int length = 0;
        for (int i = 0; i < formerPositions.length; i++) {
            if (formerPositions[i] < 0) {
                continue;
            }
            int low = 0;
            for (int high = length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (formerPositions[ends[middle]] < formerPositions[i]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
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
