package org.formbind.internal.bind;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.Outcome;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/**
 * One value while it is bound. Binding has two passes. The first reads the whole post into a tree of spots, and may refuse
 * it. The second writes, and is the first to touch a stored object.
 */
final class Spot extends Outcome {
    private static final long serialVersionUID = 1L;

    final transient @Nullable Spot parent;
    final transient Rule rule;
    final transient int depth;
    /** A {@link Property}, a part of an entry, or a row's position or key. */
    private final transient Object step;

    private final transient boolean row;

    /** What the object holds here before the post. */
    transient @Nullable Object current;
    /** What the page's record says here. */
    transient @Nullable Shown shown;
    /** Whether the value was there before the post. */
    transient boolean stored;
    /** Whether it lies in a row that stays on the page alone, whose mistakes do not count. */
    transient boolean muted;
    /** Whether it lies in a stored row that may not be the one that the page showed. */
    transient boolean doubted;
    /** Whether it is a row whose id none of the stored rows has. */
    transient boolean foreign;
    /** Whether a mistake was found here or below. */
    transient boolean faulty;

    private transient boolean set;
    private transient @Nullable Object result;
    private transient @Nullable Runnable writing;
    private transient @Nullable Spot lastMember;

    private Spot(@Nullable Spot parent, Object step, boolean row, String name, Node node, Rule rule) {
        super(name, node);
        this.parent = parent;
        this.step = step;
        this.row = row;
        this.rule = rule;
        this.depth = parent == null ? 0 : parent.depth + 1;
        if (parent != null) {
            stored = parent.stored;
            muted = parent.muted;
            doubted = parent.doubted;
        }
    }

    static Spot root(Node node, Rule rule, @Nullable Object existing) {
        Spot root = new Spot(null, "", false, "", node, rule);
        root.current = existing;
        root.stored = existing != null;
        return root;
    }

    Spot member(Property property, Node node) {
        Spot member = new Spot(
                this, property, false, property.name(), node, rule.member(property.name(), property.isArgument()));
        member.shown = shown == null ? null : shown.member(property.fieldName());
        return linked(member);
    }

    /** The {@code Key} or {@code Value} of an entry that stands alone. */
    Spot part(String word, Node node) {
        String name = word.toLowerCase(Locale.ROOT);
        Spot part = new Spot(this, name, false, word, node, rule.member(name, true));
        part.shown = shown == null ? null : shown.member(word);
        return linked(part);
    }

    /** A row at a position or key. The former one is null for a new row. */
    Spot row(Object subscript, @Nullable Object former, Node node) {
        Spot spot = new Spot(this, subscript, true, "", node, rule.row(subscript, former == null ? subscript : former));
        spot.stored &= former != null;
        return spot;
    }

    boolean isRow() {
        return row;
    }

    Node node() {
        return posted();
    }

    void setNode(Node node) {
        setPosted(node);
    }

    Property property() {
        return (Property) step;
    }

    @Nullable
    Spot first() {
        return (Spot) firstMember();
    }

    @Nullable
    Spot next() {
        return (Spot) nextMember();
    }

    /** Gives it a value in place of the current one. */
    void set(@Nullable Object value) {
        result = value;
        set = true;
        noteValue(value);
    }

    boolean isSet() {
        return set;
    }

    /** The value that the post gave, or else the given one. */
    @Nullable
    Object valueOr(@Nullable Object held) {
        return set ? result : held;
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
            journal.after(stored ? result : null);
        }
    }

    /** Notes what the object holds, which a setter or constructor may have tidied. */
    void holds(@Nullable Object value) {
        noteValue(value);
    }

    void rejected(List<FieldError> errors) {
        noteRejection(errors);
        for (Spot at = this; at != null && !at.faulty; at = at.parent) {
            at.faulty = true;
        }
    }

    void unedited() {
        noteUnedited();
    }

    void basedOn(long print) {
        noteBase(print);
    }

    void wasOfKind(String name) {
        noteKindBase(Prints.of(Style.KEY, name));
    }

    /** The next page starts from the value that the object has now. */
    void rebase() {
        forgetBase();
    }

    void rows(List<Line> lines, List<Shown> removed, @Nullable Set<Long> storedOptions) {
        noteRows(lines, removed, storedOptions);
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
                : Names.member(parent.path(), step instanceof Property property ? property.name() : step.toString());
    }

    private Spot linked(Spot member) {
        link(lastMember, member);
        lastMember = member;
        return member;
    }
}
