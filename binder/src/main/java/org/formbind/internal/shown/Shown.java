package org.formbind.internal.shown;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * What a page showed under one segment of its field names. The tree has the shape of the post that the page will send.
 *
 * <p>A redisplay cannot know whether its post will meet the stored object afresh, or the very object that the failed post
 * changed. So each fact is held twice: as it was before that post, and as that post left it, which is called kept.
 */
public final class Shown implements Serializable {
    /** Under a collection: the kinds of row that may be added, with the empty text for a row that has no kind. */
    public static final String ADD = "@add";

    /** Under a row whose id no one field can hold: the fingerprint of that id. */
    public static final String COMPOSITE_ID = "@id";

    /** Under a select or boxes: as chosen options, those that the page has only because the object holds them. */
    public static final String UNLISTED = "@unlisted";

    private static final long serialVersionUID = 1L;
    private static final Shown[] NONE = {};
    private static final int FEW = 8;

    final String key;
    int flags;
    long before;
    long after;
    int wasAt = -1;
    int nowAt = -1;
    private Shown[] children = NONE;
    private int size;

    @Nullable
    Rare rare;

    /** What few nodes have. */
    static final class Rare implements Serializable {
        private static final long serialVersionUID = 1L;

        @Nullable
        Offer offer;

        @Nullable
        Chosen chosen;

        /** While it is being built: how many rows or chosen options there are, shown or not. */
        int total = -1;

        private transient int counted;
        private transient @Nullable Map<String, Integer> positions;
    }

    /** The prints of the options that were shown as chosen. */
    record Chosen(Set<Long> before, Set<Long> after) implements Serializable {}

    public Shown(String key) {
        this.key = key;
    }

    Shown(String key, int flags, long print) {
        this.key = key;
        this.flags = flags;
        this.before = print;
        this.after = print;
    }

    public String key() {
        return key;
    }

    public boolean is(Flag flag) {
        return (flags & flag.bit()) != 0;
    }

    public Shown mark(Flag flag) {
        flags |= flag.bit();
        return this;
    }

    public void unmark(Flag flag) {
        flags &= ~flag.bit();
    }

    /** What this row offers, as the template of a new one. */
    public Shown asTemplate() {
        Shown template = new Shown(key, flags & ~Flag.ROW.bit(), after);
        template.setChildren(Arrays.copyOf(children, size));
        template.rare = rare;
        return template;
    }

    public long print(boolean kept) {
        return kept ? after : before;
    }

    /** Notes the control's text. Of several controls for one name, the first that tells the value counts. */
    public void setPrints(long beforePost, long afterPost) {
        if (!Prints.tells(after)) {
            before = beforePost;
            after = afterPost;
        }
    }

    /** Where the row stands in the collection, or -1 if the collection does not hold it. */
    public int position(boolean kept) {
        return kept ? nowAt : wasAt;
    }

    public Shown asRow(int beforePost, int afterPost) {
        wasAt = beforePost;
        nowAt = afterPost;
        return mark(Flag.ROW);
    }

    public void setTotal(int total) {
        rare().total = total;
    }

    /** The prints of the options that were shown as chosen. */
    public Set<Long> chosen(boolean kept) {
        Chosen chosen = rare == null ? null : rare.chosen;
        return chosen == null ? Set.of() : kept ? chosen.after : chosen.before;
    }

    public void addChosen(long print, boolean beforePost, boolean afterPost) {
        if ((beforePost || afterPost) && rare().chosen == null) {
            rare().chosen = new Chosen(new LinkedHashSet<>(), new LinkedHashSet<>());
        }
        if (beforePost) {
            chosen(false).add(print);
        }
        if (afterPost) {
            chosen(true).add(print);
        }
    }

    /** The values that a sealed post may hold here. */
    public Offer offer() {
        Rare own = rare();
        if (own.offer == null) {
            own.offer = new Offer();
        }
        return own.offer;
    }

    public boolean hasOffer() {
        return rare != null && rare.offer != null;
    }

    public int size() {
        return size;
    }

    /** In the order of the page. */
    public Shown get(int position) {
        return children[position];
    }

    /** The rows that the collection held, in its order. */
    public List<Shown> rows(boolean kept) {
        List<Shown> rows = new ArrayList<>(size);
        boolean sorted = true;
        for (int i = 0; i < size; i++) {
            if (children[i].is(Flag.ROW) && children[i].position(kept) >= 0) {
                sorted &= children[i].position(kept) == rows.size();
                rows.add(children[i]);
            }
        }
        if (!sorted) {
            rows.sort(Comparator.comparingInt(row -> row.position(kept)));
        }
        return rows;
    }

    /** One account of this node and all below it, for the next page. It offers nothing. */
    public Shown copy(boolean kept) {
        Shown copy =
                new Shown(key, flags & (Flag.LISTED.bit() | Flag.COMPLETE.bit() | Flag.CHOICES.bit()), print(kept));
        chosen(kept).forEach(option -> copy.addChosen(option, true, true));
        for (Shown child : children()) {
            copy.add(
                    child.is(Flag.ROW)
                            ? child.copy(kept).asRow(child.position(kept), child.position(kept))
                            : child.copy(kept));
        }
        return copy;
    }

    /** Callers must not change the list. */
    public List<Shown> children() {
        return Arrays.asList(size == children.length ? children : Arrays.copyOf(children, size));
    }

    public @Nullable Shown child(String childKey) {
        int position = find(childKey);
        return position < 0 ? null : get(position);
    }

    /** Where the child with this key stands, or -1. */
    public int find(String childKey) {
        int position = size > FEW ? Tokens.position(childKey) : -1;
        if (position >= 0 && position < size && children[position].key.equals(childKey)) {
            return position;
        }
        int counted = size > FEW ? counted() : 0;
        if (size - counted > FEW) {
            return positions().getOrDefault(childKey, -1);
        }
        // Rows share the very texts of their keys, which know their hash codes by now.
        int hash = childKey.hashCode();
        for (int i = counted; i < size; i++) {
            if (children[i].key.hashCode() == hash && children[i].key.equals(childKey)) {
                return i;
            }
        }
        return -1;
    }

    /** The child for a property, which a plain control may spell in another letter case. */
    public @Nullable Shown member(String name) {
        int position = findMember(name);
        return position < 0 ? null : get(position);
    }

    /** {@code likely} is the position to look at first. */
    public @Nullable Shown member(String name, int likely) {
        return likely < size && children[likely].key.equals(name) ? children[likely] : member(name);
    }

    private int findMember(String name) {
        int position = find(name);
        for (int i = 0; position < 0 && i < size; i++) {
            position = children[i].key.equalsIgnoreCase(name) ? i : -1;
        }
        return position;
    }

    /** The child with this key, which is added if there is none. */
    public Shown open(String childKey) {
        Shown known = child(childKey);
        return known != null ? known : add(new Shown(childKey));
    }

    /** While it is being built: forgets all that is below. */
    public void clear() {
        setChildren(NONE);
        rare().positions = null;
        rare().counted = 0;
    }

    public Shown add(Shown child) {
        if (size == children.length) {
            children = Arrays.copyOf(children, size == 0 ? 4 : size * 2);
        }
        if (rare != null && rare.positions != null) {
            rare.positions.putIfAbsent(child.key, size);
        }
        children[size++] = child;
        return child;
    }

    void setChildren(Shown[] all) {
        children = all;
        size = all.length;
    }

    /** How many children, from the first, have their position as their key. */
    private int counted() {
        Rare own = rare();
        while (own.counted < size && children[own.counted].key.equals(Tokens.of(own.counted))) {
            own.counted++;
        }
        return own.counted;
    }

    private Map<String, Integer> positions() {
        Rare own = rare();
        if (own.positions == null) {
            own.positions = new HashMap<>();
            for (int i = 0; i < size; i++) {
                own.positions.putIfAbsent(children[i].key, i);
            }
        }
        return own.positions;
    }

    Rare rare() {
        if (rare == null) {
            rare = new Rare();
        }
        return rare;
    }

    /** This node's own value and chosen options, with nothing below it. */
    public Shown withoutChildren() {
        if (size == 0 && !is(Flag.LISTED)) {
            return this;
        }
        Shown copy = new Shown(key, flags & ~(Flag.LISTED.bit() | Flag.COMPLETE.bit()), before);
        copy.after = after;
        return copy;
    }
}
