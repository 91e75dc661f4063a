package org.formbind.internal.shown;

import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/** What is done to a whole tree of {@link Shown}. */
public final class ShownTrees {
    private ShownTrees() {}

    /** The node for a field's name, with all that lead to it; null if the name is malformed. */
    public static @Nullable Shown open(Shown root, String name) {
        NameScanner scanner = new NameScanner();
        scanner.reset(name, 0, 0);
        Shown at = root;
        while (scanner.advance()) {
            String segment = name.substring(scanner.start(), scanner.end());
            at = segment.equals(Tokens.PLACEHOLDER) ? latestTemplate(at) : at.open(segment);
        }
        return scanner.isMalformed() ? null : at;
    }

    /** Adds what another part of the record says of the same name. What the first says of the values stands. */
    public static void absorb(Shown first, Shown other) {
        if (!first.is(Flag.ROW)) {
            first.wasAt = other.wasAt;
            first.nowAt = other.nowAt;
        }
        boolean listedAlready = first.is(Flag.LISTED);
        first.flags |= other.flags;
        if (other.is(Flag.VERSION)) {
            first.after = Prints.NONE;
        }
        first.setPrints(other.before, other.after);
        if (other.rare != null) {
            first.setTotal(Math.max(first.rare().total, other.rare.total));
            other.chosen(false).forEach(print -> first.addChosen(print, true, false));
            other.chosen(true).forEach(print -> first.addChosen(print, false, true));
        }
        if (other.hasOffer()) {
            first.offer().absorb(other.offer());
        }
        for (Shown theirs : other.children()) {
            Shown own = first.child(theirs.key);
            if (own != null) {
                absorb(own, theirs);
            } else if (!(listedAlready && theirs.is(Flag.ROW) && theirs.nowAt >= 0)) {
                first.add(theirs);
            }
        }
    }

    /** A name in a row template does not say which kind's it is. That is the one being drawn. */
    private static Shown latestTemplate(Shown collection) {
        for (int i = collection.size() - 1; i >= 0; i--) {
            if (!collection.get(i).is(Flag.ROW) && Tokens.isFresh(collection.get(i).key)) {
                return collection.get(i);
            }
        }
        return collection.open(Tokens.PLACEHOLDER);
    }
}
