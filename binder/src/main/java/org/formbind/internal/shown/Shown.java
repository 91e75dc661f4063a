package org.formbind.internal.shown;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.NameScanner;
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

    private static final long serialVersionUID = 1L;
    private static final int FEW = 8;

    final String key;
    int flags;
    long before;
    long after;
    int wasAt = -1;
    int nowAt = -1;
    List<Shown> children = List.of();

    @Nullable
    Offer offer;

    @Nullable
    Set<Long> chosenBefore;

    @Nullable
    Set<Long> chosenAfter;
    /** While it is being built: how many rows or chosen options there are, shown or not. */
    int total = -1;

    private transient @Nullable Map<String, Shown> byKey;
    private transient boolean claimed;

    public Shown(String key) {
        this.key = key;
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
        this.total = total;
    }

    /** The prints of the options that were shown as chosen. */
    public Set<Long> chosen(boolean kept) {
        return requireNonNullElse(kept ? chosenAfter : chosenBefore, Set.of());
    }

    public void addChosen(long print, boolean beforePost, boolean afterPost) {
        if (beforePost) {
            chosenBefore = requireNonNullElseGet(chosenBefore, LinkedHashSet::new);
            chosenBefore.add(print);
        }
        if (afterPost) {
            chosenAfter = requireNonNullElseGet(chosenAfter, LinkedHashSet::new);
            chosenAfter.add(print);
        }
    }

    /** The values that a sealed post may hold here. */
    public Offer offer() {
        if (offer == null) {
            offer = new Offer();
        }
        return offer;
    }

    /** While it is being built: notes that one of Formbind's tags has recorded what is fixed here. */
    public Shown claim() {
        claimed = true;
        return this;
    }

    public boolean isClaimed() {
        return claimed;
    }

    public boolean hasOffer() {
        return offer != null;
    }

    /** In the order of the page. Callers must not change the list. */
    public List<Shown> children() {
        return children;
    }

    public @Nullable Shown child(String childKey) {
        int size = children.size();
        if (size <= FEW) {
            // Rows share the very texts of their keys, which know their hash codes by now.
            int hash = childKey.hashCode();
            for (int i = 0; i < size; i++) {
                Shown child = children.get(i);
                if (child.key.hashCode() == hash && child.key.equals(childKey)) {
                    return child;
                }
            }
            return null;
        }
        int position = Tokens.position(childKey);
        if (position >= 0 && position < size && children.get(position).key.equals(childKey)) {
            return children.get(position);
        }
        if (byKey == null) {
            byKey = new HashMap<>();
            for (Shown child : children) {
                byKey.putIfAbsent(child.key, child);
            }
        }
        return byKey.get(childKey);
    }

    /** The child for a property, which a plain control may spell in another letter case. */
    public @Nullable Shown member(String name) {
        Shown exact = child(name);
        for (int i = 0; exact == null && i < children.size(); i++) {
            exact = children.get(i).key.equalsIgnoreCase(name) ? children.get(i) : null;
        }
        return exact;
    }

    /** The child with this key, which is added if there is none. */
    public Shown open(String childKey) {
        Shown known = child(childKey);
        return known != null ? known : add(new Shown(childKey));
    }

    /** The node for a field's name, with all that lead to it; null if the name is malformed. */
    public @Nullable Shown openName(String name) {
        NameScanner scanner = new NameScanner();
        scanner.reset(name, 0, 0);
        Shown at = this;
        while (scanner.advance()) {
            String segment = name.substring(scanner.start(), scanner.end());
            at = segment.equals(Tokens.PLACEHOLDER) ? at.latestTemplate() : at.open(segment);
        }
        return scanner.isMalformed() ? null : at;
    }

    /** A name in a row template does not say which kind's it is. That is the one being drawn. */
    private Shown latestTemplate() {
        for (int i = children.size() - 1; i >= 0; i--) {
            if (!children.get(i).is(Flag.ROW) && Tokens.isFresh(children.get(i).key)) {
                return children.get(i);
            }
        }
        return open(Tokens.PLACEHOLDER);
    }

    /** While it is being built: forgets all that is below. */
    public void clear() {
        children = List.of();
        byKey = null;
    }

    public Shown add(Shown child) {
        if (children.isEmpty()) {
            children = new ArrayList<>(4);
        }
        children.add(child);
        if (byKey != null) {
            byKey.putIfAbsent(child.key, child);
        }
        return child;
    }

    /** Takes over what another part of the record says of the same name. What this one says of the values stands. */
    public void absorb(Shown other) {
        if (!is(Flag.ROW)) {
            wasAt = other.wasAt;
            nowAt = other.nowAt;
        }
        boolean listedAlready = is(Flag.LISTED);
        flags |= other.flags;
        total = Math.max(total, other.total);
        if (other.is(Flag.VERSION)) {
            after = Prints.NONE;
        }
        setPrints(other.before, other.after);
        other.chosen(false).forEach(print -> addChosen(print, true, false));
        other.chosen(true).forEach(print -> addChosen(print, false, true));
        if (other.offer != null) {
            offer().absorb(other.offer);
        }
        for (Shown theirs : other.children) {
            Shown own = child(theirs.key);
            if (own != null) {
                own.absorb(theirs);
            } else if (!(listedAlready && theirs.is(Flag.ROW) && theirs.nowAt >= 0)) {
                add(theirs);
            }
        }
    }
}
