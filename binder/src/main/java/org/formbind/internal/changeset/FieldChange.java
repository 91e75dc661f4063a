package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/** One node of a {@link Changeset}: what was posted for a value, what is to be done to it, and its errors. */
public final class FieldChange {
    private final @Nullable FieldChange parent;

    /** A {@link Property} or a {@link Subscript}; an empty text for the form object. */
    private final Object step;

    private final PathRules rules;

    private PostedField posted;
    private ValueOrigin origin;

    // These are worked out when they are first asked for, since most posts never ask.
    private @Nullable Object current;
    private boolean knowsCurrent;
    private @Nullable RenderedField rendered;
    private boolean knowsRendered;

    // Each is null until it is set, since writing defaults into thousands of changes takes measurable time.
    private FieldOutcome.@Nullable State state;
    private @Nullable Change change;
    private @Nullable Problems problems;
    private @Nullable Replaced replaced;
    private @Nullable Object applied;
    private boolean wasApplied;

    private record Subscript(Object positionOrKey) {}

    /** The object that another takes the place of, with its kind if the other has a different one. */
    private record Replaced(
            @Nullable Object value, @Nullable String kind) {}

    /** Exists once something is wrong here or below. */
    private static final class Problems {
        final List<FieldError> errors = new ArrayList<>(0);
        FieldOutcome.Conflict conflict = FieldOutcome.Conflict.NONE;
    }

    private FieldChange(
            @Nullable FieldChange parent, Object step, PostedField posted, PathRules rules, ValueOrigin origin) {
        this.parent = parent;
        this.step = step;
        this.posted = posted;
        this.rules = rules;
        this.origin = origin;
    }

    /** For the form object. {@code rendered} is null for a post with no page state. */
    public static FieldChange root(
            PostedField posted,
            PathRules rules,
            ValueOrigin origin,
            @Nullable Object current,
            @Nullable RenderedField rendered) {
        return new FieldChange(null, "", posted, rules, origin).knowing(current, rendered);
    }

    public FieldChange member(Property property, PostedField node, @Nullable Object value) {
        FieldChange member = leaf(property, node);
        member.setCurrent(value);
        return member;
    }

    /** For a property with no parts. Its getter is called only if {@link #current} is, and never on a new bean. */
    public FieldChange leaf(Property property, PostedField node) {
        FieldChange leaf = new FieldChange(this, property, node, rules.member(property), origin.ofMember());
        leaf.knowsCurrent = !isStored();
        return leaf;
    }

    /** For the value of a row. {@code rowRules} judge it both where it was and where it is going. */
    public FieldChange row(Object positionOrKey, PathRules rowRules, RowMatch match) {
        ValueOrigin ofRow = origin.ofRow(match.origin());
        return new FieldChange(
                        this, new Subscript(positionOrKey), match.posted().value(), rowRules, ofRow)
                .knowing(match.storedValue(), match.renderedValue());
    }

    /** For the key of a map's row, which has the same path as the row's value. */
    public FieldChange rowKey(Object key, PostedField node) {
        ValueOrigin ofKey = origin == ValueOrigin.PAGE_ONLY ? origin : ValueOrigin.NEW;
        return new FieldChange(this, new Subscript(key), node, rules, ofKey).knowing(null, null);
    }

    private FieldChange knowing(@Nullable Object value, @Nullable RenderedField field) {
        setCurrent(value);
        rendered = field;
        knowsRendered = true;
        return this;
    }

    public @Nullable FieldChange parent() {
        return parent;
    }

    public @Nullable Property property() {
        return step instanceof Property property ? property : null;
    }

    public boolean isRow() {
        return step instanceof Subscript;
    }

    /** Whether this is the form object. */
    public boolean isRoot() {
        return parent == null;
    }

    /** 0 for the form object, 1 for its properties, and so on. */
    public int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    /** The path that Spring knows it by, such as {@code lines[0].sku}. */
    public String path() {
        return path(Property::name);
    }

    /** The same with the names that were posted, which {@code @BindParam} can change. Spring reports a binding error under this one. */
    public String postedPath() {
        return path(property -> property.isArgument() ? property.fieldName() : property.name());
    }

    private String path(Function<Property, String> names) {
        if (parent == null) {
            return "";
        }
        return step instanceof Subscript subscript
                ? ErrorPaths.element(parent.path(names), subscript.positionOrKey)
                : FieldNames.member(parent.path(names), names.apply((Property) step));
    }

    /** For a property: its name in Java. */
    public String name() {
        return ((Property) step).name();
    }

    public PathRules rules() {
        return rules;
    }

    public PostedField posted() {
        return posted;
    }

    /** Replaces a text that holds JSON by that JSON's fields. */
    public void setPosted(PostedField expanded) {
        posted = expanded;
    }

    public ValueOrigin origin() {
        return origin;
    }

    public boolean isStored() {
        return origin.isStored();
    }

    /** The value before the post. Inside a new object it is the default that the class gives it. */
    public @Nullable Object current() {
        if (!knowsCurrent) {
            setCurrent(((Property) step).get(requireNonNull(requireNonNull(parent).current)));
        }
        return current;
    }

    /** The value before the post, also once it has been replaced or overwritten. In a new object it is the class's default. */
    @Nullable
    Object valueBefore() {
        if (replaced != null) {
            return replaced.value;
        }
        if (!isStored()
                && step instanceof Property property
                && requireNonNull(parent).change() instanceof Change.Bean bean) {
            Object owner = parent.current != null || !(parent.isRoot() || parent.isRow())
                    ? parent.current
                    : bean.shape().defaults();
            return Shape.unwrap(owner == null ? property.shape().absent() : property.getIfReadable(owner));
        }
        return Shape.unwrap(current());
    }

    /** Reads the stored value of a property that is about to be written, for {@link #valueBefore}. */
    public void rememberCurrent() {
        if (!knowsCurrent) {
            setCurrent(((Property) step).getIfReadable(requireNonNull(requireNonNull(parent).current)));
        }
    }

    /** Drops the object that is there, so that the fields below are bound to a new one. {@code kind} is its kind, or empty for null, if the new one has another. */
    public void startAnew(@Nullable String kind) {
        replaced = current() == null && kind == null ? null : new Replaced(current, kind);
        setCurrent(null);
    }

    /** Whether the fields below are bound to another object than the one that was there. */
    public boolean isReplaced() {
        return replaced != null;
    }

    /** Replaces the value that the fields below are bound to, as when an {@code Optional} is unwrapped. */
    public void setCurrent(@Nullable Object value) {
        current = value;
        knowsCurrent = true;
    }

    /**
     * Makes the object that the post has chosen the one that the fields below are bound to. It counts as stored, even
     * inside a new object.
     */
    public void continueWith(Object chosen) {
        replaced = new Replaced(current(), null);
        setCurrent(chosen);
        origin = origin == ValueOrigin.PAGE_ONLY ? origin : ValueOrigin.STORED;
    }

    /** Notes that nothing is stored here, so that all values inside are new. */
    public void markAsNew() {
        origin = isStored() ? ValueOrigin.NEW : origin;
    }

    /** What the page state says of this value; null if the page did not render it. */
    public @Nullable RenderedField rendered() {
        if (!knowsRendered) {
            RenderedField above = requireNonNull(parent).rendered();
            Property property = (Property) step;
            rendered = above == null ? null : above.member(property.fieldName(), property.position());
            knowsRendered = true;
        }
        return rendered;
    }

    public Change change() {
        return change == null ? Change.NONE : change;
    }

    public void set(Change asked) {
        change = asked;
        markAsRead();
    }

    /** The changes to its properties, if it is a bean that was posted. */
    public List<FieldChange> members() {
        return change instanceof Change.Bean bean ? bean.members().all() : List.of();
    }

    public void setValue(@Nullable Object value) {
        set(new Change.Value(value));
    }

    public FieldOutcome.State state() {
        return state == null ? FieldOutcome.State.UNREAD : state;
    }

    public void markAsRead() {
        if (state == null) {
            state = FieldOutcome.State.READ;
        }
    }

    /** The user left the control as it was, so the stored value counts and the posted text does not. */
    public void markAsUnedited() {
        state = FieldOutcome.State.UNEDITED;
    }

    public boolean hasErrorsAtOrBelow() {
        return problems != null;
    }

    /** The value that applying the changeset wrote here, or else the value before the post. */
    public @Nullable Object applied() {
        return wasApplied ? applied : current;
    }

    public void setApplied(@Nullable Object value) {
        applied = value;
        wasApplied = true;
    }

    /** The kind that the stored value had, where the post replaces it by a value of another kind. */
    @Nullable
    String replacedKind() {
        return replaced == null ? null : replaced.kind;
    }

    List<FieldError> errors() {
        return problems == null ? List.of() : List.copyOf(problems.errors);
    }

    FieldOutcome.Conflict conflict() {
        return problems == null ? FieldOutcome.Conflict.NONE : problems.conflict;
    }

    /**
     * Marks the value as rejected. {@code errors} is empty if the result is full, or if the row is only shown again.
     */
    void reject(List<FieldError> errors, FieldOutcome.Conflict conflict) {
        state = FieldOutcome.State.REJECTED;
        for (FieldChange above = this; above != null && above.problems == null; above = above.parent) {
            above.problems = new Problems();
        }
        requireNonNull(problems).errors.addAll(errors);
        problems.conflict = conflict == FieldOutcome.Conflict.NONE ? problems.conflict : conflict;
    }
}
