package org.formbind.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/** Looks up names in a tree of rendered fields, and joins the trees of several parts of the page state. */
public final class RenderedTrees {
    private RenderedTrees() {}

    /** The node for a field's name, with all that lead to it; null if the name is malformed. */
    public static @Nullable RenderedField open(RenderedField root, String name) {
        return NameScanner.follow(
                name,
                root,
                (parent, segment) ->
                        segment.equals(RowTokens.PLACEHOLDER) ? latestTemplate(parent) : parent.open(segment));
    }

    /** The node for a field's name; null if the page has none. */
    public static @Nullable RenderedField find(RenderedField root, String name) {
        return NameScanner.follow(name, root, RenderedField::member);
    }

    /**
     * Puts what a fragment rendered in place of what the page had there, and returns the page's node. A collection, row or field is
     * replaced whole, so that it never has one rendering's values with another's permissions.
     */
    static RenderedField overlay(RenderedField page, RenderedField fragment) {
        RenderedField[] children = page.children().toArray(RenderedField[]::new);
        List<RenderedField> added = new ArrayList<>(0);
        for (RenderedField newer : fragment.children()) {
            int position = page.find(newer.key);
            if (position < 0) {
                added.add(newer);
            } else if (!newer.is(FieldFlag.VERSION)) {
                boolean whole = newer.is(FieldFlag.LISTED)
                        || newer.is(FieldFlag.ROW)
                        || newer.hasOffered()
                        || newer.fingerprintAfter != Fingerprints.NONE;
                children[position] = whole ? newer : overlay(children[position], newer);
            }
        }
        // The fragment may show that the collection has become shorter.
        int last = fragment.children().stream()
                .filter(row -> row.is(FieldFlag.LAST_ROW))
                .mapToInt(row -> row.positionAfter)
                .max()
                .orElse(Integer.MAX_VALUE);
        page.setChildren(Arrays.stream(children)
                .filter(child -> child.positionAfter <= last)
                .toArray(RenderedField[]::new));
        added.forEach(page::add);
        return page;
    }

    /** Adds what another part of the same rendering says of the same name, and returns the first node. */
    public static RenderedField absorb(RenderedField first, RenderedField other) {
        if (!first.is(FieldFlag.ROW)) {
            first.positionBefore = other.positionBefore;
            first.positionAfter = other.positionAfter;
        }

        first.flags |= other.flags;

        first.setFingerprints(other.fingerprintBefore, other.fingerprintAfter);
        if (other.extras != null) {
            first.setTotal(Math.max(first.extras().total, other.extras.total));
            other.chosen(false).forEach(fingerprint -> first.addChosen(fingerprint, true, false));
            other.chosen(true).forEach(fingerprint -> first.addChosen(fingerprint, false, true));
        }
        if (other.hasOffered()) {
            first.offered().absorb(other.offered());
        }
        if (first.size() == 0) {
            first.setChildren(other.children().toArray(RenderedField[]::new));
            return first;
        }
        for (RenderedField theirs : other.children()) {
            RenderedField own = first.child(theirs.key);
            if (own != null) {
                absorb(own, theirs);
            } else {
                first.add(theirs);
            }
        }
        return first;
    }

    /**
     * A name in a row template has {@code new_} as its token, whatever the row's kind. It belongs to the template that
     * was added last.
     */
    private static RenderedField latestTemplate(RenderedField collection) {
        for (int i = collection.size() - 1; i >= 0; i--) {
            if (!collection.get(i).is(FieldFlag.ROW) && RowTokens.isNew(collection.get(i).key)) {
                return collection.get(i);
            }
        }
        return collection.open(RowTokens.PLACEHOLDER);
    }
}
