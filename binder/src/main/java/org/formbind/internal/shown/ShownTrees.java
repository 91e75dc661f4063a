package org.formbind.internal.shown;

import java.util.ArrayList;
import java.util.List;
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

    /** The node for a field's name; null if the page has none. */
    public static @Nullable Shown find(Shown root, String name) {
        NameScanner scanner = new NameScanner();
        scanner.reset(name, 0, 0);
        Shown at = root;
        while (at != null && scanner.advance()) {
            at = at.member(name.substring(scanner.start(), scanner.end()));
        }
        return at;
    }

    /**
     * Puts what a fragment rendered in place of what the page had there, and returns the page's node. A collection, row or field is
     * replaced whole, so that it never has one rendering's values with another's permissions.
     */
    static Shown overlay(Shown page, Shown fragment) {
        Shown[] children = page.children().toArray(Shown[]::new);
        List<Shown> added = new ArrayList<>(0);
        for (Shown newer : fragment.children()) {
            int position = page.find(newer.key);
            if (position < 0) {
                added.add(newer);
            } else if (!newer.is(Flag.VERSION)) {
                boolean whole =
                        newer.is(Flag.LISTED) || newer.is(Flag.ROW) || newer.hasOffer() || newer.after != Prints.NONE;
                children[position] = whole ? newer : overlay(children[position], newer);
            }
        }
        page.setChildren(children);
        added.forEach(page::add);
        return page;
    }

    /** Adds what another part of the same rendering says of the same name, and returns the first node. */
    public static Shown absorb(Shown first, Shown other) {
        if (!first.is(Flag.ROW)) {
            first.wasAt = other.wasAt;
            first.nowAt = other.nowAt;
        }

        first.flags |= other.flags;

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
            } else {
                first.add(theirs);
            }
        }
        return first;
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
