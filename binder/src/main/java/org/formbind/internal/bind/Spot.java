package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/**
 * One value while it is bound. Binding has two passes. The first reads the whole post into a tree of spots, and may refuse
 * it. The second writes, and is the first to touch a stored object.
 */
final class Spot {

    private static final Remarks NO_REMARKS = new Remarks();

    final @Nullable Spot parent;
    final Rule rule;
    final int depth;

    /** A {@link Property}, the word for a part of an entry, or a row's position or key. */
    private final Object step;

    private final boolean row;

    Node node;

    /** Only a bean has them. */
    @Nullable
    Parts parts;

    /** Whether the binder has got here. */
    boolean reached;

    boolean rejected;

    /** Whether the user left it as it was, so that the object's value counts and the posted text does not. */
    boolean unedited;

    /** Whether the value was there before the post. */
    boolean stored;

    /** Whether it lies in a row that stays on the page alone, whose mistakes do not count. */
    boolean muted;

    /** Whether it lies in a stored row that may not be the one that the page showed. */
    boolean doubted;

    /** Whether it lies in a stored row that is just as the page showed it, so that nothing inside need be compared again. */
    boolean asShown;

    /** Whether it is a row whose id none of the stored rows has. */
    boolean foreign;

    /** Whether a mistake was found here or below. */
    boolean faulty;

    /** Whether the next page starts from what this one showed, and not from what the object has now. */
    boolean based;

    private @Nullable Object current;
    private boolean fetched = true;
    private @Nullable Shown shown;
    private int shownAt = -1;
    private boolean lookedUp;
    private @Nullable Object value;
    private boolean set;
    private boolean noted;
    private @Nullable Runnable writing;
    private @Nullable Remarks remarks;

    Spot(Node node, Rule rule, @Nullable Object existing) {
        this.parent = null;
        this.step = "";
        this.row = false;
        this.node = node;
        this.rule = rule;
        this.depth = 0;
        this.current = existing;
        this.stored = existing != null;
    }

    private Spot(Spot parent, Object step, boolean row, Node node, Rule rule, @Nullable Object current) {
        this.parent = parent;
        this.step = step;
        this.row = row;
        this.node = node;
        this.rule = rule;
        this.current = current;
        this.depth = parent.depth + 1;
        this.stored = parent.stored;
        this.muted = parent.muted;
        this.doubted = parent.doubted;
        this.asShown = parent.asShown;
    }

    Spot member(Property property, Node posted, @Nullable Object held) {
        return new Spot(this, property, false, posted, rule.member(property), held);
    }

    /** For a property that has no parts. A new bean's are not looked at, since its getters may not be ready for that. */
    Spot leaf(Property property, Node posted) {
        Spot leaf = member(property, posted, null);
        leaf.fetched = !stored;
        return leaf;
    }

    /** The {@code Key} or {@code Value} of an entry that stands alone. */
    Spot part(String word, Node posted, @Nullable Object held) {
        return new Spot(this, word, false, posted, rule.part(word), held);
    }

    /** A list's row. Its former position is negative for a new one. */
    Spot element(int position, int former, Node posted) {
        Spot spot = new Spot(
                this,
                position,
                true,
                posted,
                former < 0 || former == position ? rule.element(position) : rule.row(position, former),
                null);
        spot.stored &= former >= 0;
        return spot;
    }

    /** A map's row. Its former key is null for a new one. */
    Spot row(Object subscript, @Nullable Object former, Node posted) {
        Spot spot =
                new Spot(this, subscript, true, posted, rule.row(subscript, former == null ? subscript : former), null);
        spot.stored &= former != null;
        return spot;
    }

    /** For the key of this row, which has the same path. */
    Spot beside(Node key) {
        return new Spot(requireNonNull(parent), step, true, key, rule, null);
    }

    boolean isRow() {
        return row;
    }

    /** What a member is called in Java, or the word for a part of an entry. */
    String name() {
        return step instanceof Property property ? property.name() : step.toString();
    }

    /** What the object holds here before the post. Most single values are bound without asking. */
    @Nullable
    Object current() {
        if (!fetched) {
            setCurrent(((Property) step).get(requireNonNull(requireNonNull(parent).current)));
        }
        return current;
    }

    void setCurrent(@Nullable Object held) {
        current = held;
        fetched = true;
    }

    /** What the page's record says here, but for the print. Most values are bound without asking. */
    @Nullable
    Shown shown() {
        if (!lookedUp) {
            Shown above = parent == null || row ? null : parent.shown();
            shownAt = above == null
                    ? -1
                    : step instanceof Property property
                            ? above.findMember(property.fieldName(), property.position())
                            : above.findMember(name(), 0);
            setShown(above == null || shownAt < 0 ? null : above.outlineAt(shownAt));
        }
        return shown;
    }

    /** The print of what the control here showed. */
    long print(boolean kept) {
        Shown own = shown();
        return own == null
                ? Prints.NONE
                : shownAt < 0
                        ? own.print(kept)
                        : requireNonNull(requireNonNull(parent).shown()).printAt(shownAt, kept);
    }

    void setShown(@Nullable Shown known) {
        shown = known;
        lookedUp = true;
    }

    /** Gives it a value in place of the current one. */
    void set(@Nullable Object given) {
        value = given;
        set = true;
        reached = true;
    }

    boolean isSet() {
        return set;
    }

    /** The value that the post gave, or else the given one. */
    @Nullable
    Object valueOr(@Nullable Object held) {
        return set ? value : held;
    }

    void holds(@Nullable Object held) {
        value = held;
        noted = true;
    }

    @Nullable
    Object held() {
        return set || noted ? value : current;
    }

    /** Leaves work for the second pass, after any that is waiting already. */
    void defer(Runnable work) {
        Runnable earlier = writing;
        writing = earlier == null
                ? work
                : () -> {
                    earlier.run();
                    work.run();
                };
    }

    /** Does the work that is waiting. A value with no parts has none. */
    void write(Journal journal) {
        Runnable work = writing;
        if (work != null) {
            writing = null;
            journal.before(stored ? current : null);
            try {
                work.run();
            } catch (UnbuildableType e) {
                throw e.at(Quotes.of(depth == 0 ? journal.name() : path()));
            }
            // What took a stored value's place, such as a record, may hold stored values.
            journal.before(stored ? valueOr(null) : null);
        }
    }

    void reject(List<FieldError> errors) {
        reached = true;
        rejected = true;
        if (!errors.isEmpty()) {
            remark().errors =
                    Stream.concat(remarks().errors.stream(), errors.stream()).toList();
        }
        for (Spot at = this; at != null && !at.faulty; at = at.parent) {
            at.faulty = true;
        }
    }

    /** To read from. */
    Remarks remarks() {
        return remarks == null ? NO_REMARKS : remarks;
    }

    /** To write to. */
    Remarks remark() {
        if (remarks == null) {
            remarks = new Remarks();
        }
        return remarks;
    }

    /** Whether the bean is one of those that hold this value. */
    boolean isInside(Object bean) {
        for (Spot above = parent; above != null; above = above.parent) {
            if (above.current == bean) {
                return true;
            }
        }
        return false;
    }

    /** How many properties lead here. */
    int properties() {
        return parent == null ? 0 : parent.properties() + (row ? 0 : 1);
    }

    /** The path that Spring knows it by. */
    String path() {
        if (parent == null) {
            return "";
        }
        return row
                ? ErrorPaths.element(parent.path(), step)
                : Names.member(parent.path(), step instanceof Property ? name() : name().toLowerCase(Locale.ROOT));
    }
}
