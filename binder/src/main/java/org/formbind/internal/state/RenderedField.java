package org.formbind.internal.state;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.RowTokens;
import org.jspecify.annotations.Nullable;

/**
 * What a page rendered under one segment of its field names, such as {@code lines} or {@code [0]}. These form a tree
 * of the same shape as the post that the page will send. After a failed post, the next one may meet a freshly loaded
 * object or the one that the failed post changed, as in a session. So each fingerprint and position is held twice:
 * before that post, and after it.
 */
public final class RenderedField implements Serializable {
    /** Under a collection: the kinds of row that may be added, with the empty text for a row that has no kind. */
    public static final String ADD = "@add";

    /** Under a row whose id no one field can hold: the fingerprint of that id. */
    public static final String COMPOSITE_ID = "@id";

    /** Under a select or boxes: as chosen options, those that the page has only because the object holds them. */
    public static final String UNLISTED = "@unlisted";

    /** Under a select that has no option for its value: the fingerprint of the option that a browser shows in its place. */
    public static final String FIRST_OPTION = "@first";

    private static final long serialVersionUID = 1L;
    private static final RenderedField[] NONE = {};
    private static final int MOST_SEARCHED = 8;

    final String key;
    int flags;
    long fingerprintBefore;
    long fingerprintAfter;
    int positionBefore = -1;
    int positionAfter = -1;
    private RenderedField[] children = NONE;
    private int size;

    @Nullable
    Extras extras;

    /** Holds the rare parts, so that the usual field stays small. */
    static final class Extras implements Serializable {
        private static final long serialVersionUID = 1L;

        @Nullable
        OfferedValues offered;

        @Nullable
        Chosen chosen;

        /** While it is being built: how many rows or chosen options there are, shown or not. */
        int total = -1;

        private transient @Nullable Map<String, Integer> positions;
    }

    /** The fingerprints of the options that were shown as chosen. */
    record Chosen(Set<Long> before, Set<Long> after) implements Serializable {}

    public RenderedField(String key) {
        this.key = key;
    }

    RenderedField(String key, int flags, long fingerprint) {
        this.key = key;
        this.flags = flags;
        this.fingerprintBefore = fingerprint;
        this.fingerprintAfter = fingerprint;
    }

    public String key() {
        return key;
    }

    public boolean is(FieldFlag flag) {
        return (flags & flag.bit()) != 0;
    }

    public RenderedField addFlag(FieldFlag flag) {
        flags |= flag.bit();
        return this;
    }

    public void removeFlag(FieldFlag flag) {
        flags &= ~flag.bit();
    }

    public long fingerprint(boolean afterLastPost) {
        return afterLastPost ? fingerprintAfter : fingerprintBefore;
    }

    /** Notes the control's text. Of several controls for one name, the first that tells the value counts. */
    public void setFingerprints(long beforePost, long afterPost) {
        if (!Fingerprints.revealsValue(fingerprintAfter)) {
            fingerprintBefore = beforePost;
            fingerprintAfter = afterPost;
        }
    }

    /** The same for a text that no post changes. */
    public void setFingerprint(ControlFormat format, String text) {
        long fingerprint = Fingerprints.of(format, text);
        setFingerprints(fingerprint, fingerprint);
    }

    /** Where the row stands in the collection, or -1 if the collection does not hold it. */
    public int position(boolean afterLastPost) {
        return afterLastPost ? positionAfter : positionBefore;
    }

    public RenderedField asRow(int beforePost, int afterPost) {
        positionBefore = beforePost;
        positionAfter = afterPost;
        return addFlag(FieldFlag.ROW);
    }

    public void setTotal(int total) {
        extras().total = total;
    }

    /** The fingerprints of the options that were shown as chosen. */
    public Set<Long> chosen(boolean afterLastPost) {
        Chosen chosen = extras == null ? null : extras.chosen;
        return chosen == null ? Set.of() : afterLastPost ? chosen.after : chosen.before;
    }

    public void addChosen(long fingerprint, boolean beforePost, boolean afterPost) {
        if ((beforePost || afterPost) && extras().chosen == null) {
            extras().chosen = new Chosen(new LinkedHashSet<>(), new LinkedHashSet<>());
        }
        if (beforePost) {
            chosen(false).add(fingerprint);
        }
        if (afterPost) {
            chosen(true).add(fingerprint);
        }
    }

    /** The values that a sealed post may hold here. */
    public OfferedValues offered() {
        Extras own = extras();
        if (own.offered == null) {
            own.offered = new OfferedValues();
        }
        return own.offered;
    }

    public boolean hasOffered() {
        return extras != null && extras.offered != null;
    }

    /** Whether a hidden or read-only control has this name, so that a sealed post has to bring its text back. */
    public boolean isLocked() {
        return hasOffered() && offered().isLocked();
    }

    /** Whether the text is that of one of its options, or of its hidden or read-only controls. */
    public boolean offers(String text) {
        return hasOffered() && offered().includes(text);
    }

    public int size() {
        return size;
    }

    /** In the order of the page. */
    public RenderedField get(int position) {
        return children[position];
    }

    /** The rows that the collection held, in its order. */
    public List<RenderedField> rows(boolean afterLastPost) {
        List<RenderedField> rows = new ArrayList<>(size);
        boolean sorted = true;
        int last = -1;
        for (int i = 0; i < size; i++) {
            int position = children[i].position(afterLastPost);
            if (children[i].is(FieldFlag.ROW) && position >= 0) {
                rows.add(children[i]);
                sorted &= position >= last;
                last = position;
            }
        }
        if (!sorted) {
            rows.sort(Comparator.comparingInt(row -> row.position(afterLastPost)));
        }
        return rows;
    }

    /** A copy of this field and all below it for the next page, with one fingerprint each and no offered values. */
    public RenderedField copy(boolean afterLastPost) {
        RenderedField copy = new RenderedField(
                key,
                flags & (FieldFlag.LISTED.bit() | FieldFlag.COMPLETE.bit() | FieldFlag.CHOICES.bit()),
                fingerprint(afterLastPost));
        chosen(afterLastPost).forEach(option -> copy.addChosen(option, true, true));
        for (RenderedField child : children()) {
            copy.add(
                    child.is(FieldFlag.ROW)
                            ? child.copy(afterLastPost)
                                    .asRow(child.position(afterLastPost), child.position(afterLastPost))
                            : child.copy(afterLastPost));
        }
        return copy;
    }

    /** Callers must not change the list. */
    public List<RenderedField> children() {
        return Arrays.asList(size == children.length ? children : Arrays.copyOf(children, size));
    }

    public @Nullable RenderedField child(String childKey) {
        int position = find(childKey);
        return position < 0 ? null : get(position);
    }

    /** Where the child with this key stands, or -1. */
    public int find(String childKey) {
        if (size > MOST_SEARCHED) {
            int number = RowTokens.position(childKey);
            boolean isAtItsNumber = number >= 0 && number < size && children[number].key.equals(childKey);
            return isAtItsNumber ? number : positions().getOrDefault(childKey, -1);
        }
        for (int i = 0; i < size; i++) {
            if (children[i].key.equals(childKey)) {
                return i;
            }
        }
        return -1;
    }

    /** The child for a property, which a plain control may spell in another letter case. */
    public @Nullable RenderedField member(String name) {
        RenderedField found = child(name);
        for (int i = 0; found == null && i < size; i++) {
            found = children[i].key.equalsIgnoreCase(name) ? children[i] : null;
        }
        return found;
    }

    /** {@code likely} is the position to look at first. */
    public @Nullable RenderedField member(String name, int likely) {
        return likely < size && children[likely].key.equals(name) ? children[likely] : member(name);
    }

    /** The child with this key, which is added if there is none. */
    public RenderedField open(String childKey) {
        RenderedField known = child(childKey);
        return known != null ? known : add(new RenderedField(childKey));
    }

    public RenderedField add(RenderedField child) {
        if (size == children.length) {
            children = size == 0 ? new RenderedField[4] : Arrays.copyOf(children, size * 2);
        }
        children[size++] = child;
        if (extras != null && extras.positions != null) {
            notePosition(extras.positions, size - 1);
        }
        return child;
    }

    void setChildren(RenderedField[] all) {
        children = all;
        size = all.length;
        if (extras != null) {
            extras.positions = null;
        }
    }

    private Map<String, Integer> positions() {
        Extras own = extras();
        if (own.positions == null) {
            own.positions = new HashMap<>();
            for (int i = 0; i < size; i++) {
                notePosition(own.positions, i);
            }
        }
        return own.positions;
    }

    /** Most rows have their position as their key. They are found without an entry. */
    private void notePosition(Map<String, Integer> positions, int position) {
        if (RowTokens.position(children[position].key) != position) {
            positions.putIfAbsent(children[position].key, position);
        }
    }

    Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    /** This node's own value and chosen options, with nothing below it. */
    public RenderedField withoutChildren() {
        if (size == 0 && !is(FieldFlag.LISTED)) {
            return this;
        }
        RenderedField copy =
                new RenderedField(key, flags & ~(FieldFlag.LISTED.bit() | FieldFlag.COMPLETE.bit()), fingerprintBefore);
        copy.fingerprintAfter = fingerprintAfter;
        return copy;
    }
}
