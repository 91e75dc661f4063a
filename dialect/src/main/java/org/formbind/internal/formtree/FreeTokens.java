package org.formbind.internal.formtree;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.formbind.internal.name.RowTokens;

/** Hands out tokens that no other row of a collection has. */
final class FreeTokens {
    private final Set<String> taken;
    private int lastNew;
    private int lastNumber;

    FreeTokens(Stream<String> taken) {
        this.taken = taken.collect(Collectors.toCollection(HashSet::new));
    }

    /** This number if it is free, or else another. */
    String claim(int wanted) {
        String token = Integer.toString(wanted);
        while (!taken.add(token)) {
            lastNumber = Math.max(lastNumber, wanted) + 1;
            token = Integer.toString(lastNumber);
        }
        return token;
    }

    String claimNew() {
        String token;
        do {
            token = RowTokens.PLACEHOLDER + ++lastNew;
        } while (!taken.add(token));
        return token;
    }
}
