package org.formbind.internal.result;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.formbind.internal.name.Companion;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.validation.FieldError;

/** What became of one posted value. A tree of these is all that a redisplay sees of a post. */
public class Outcome implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private Node posted;
    private transient @Nullable Object value;
    private State state = State.UNREAD;
    private long base = Prints.NONE;
    private boolean based;
    private @Nullable Outcome firstMember;
    private @Nullable Outcome next;
    private @Nullable Rare rare;

    private enum State {
        UNREAD,
        READ,
        REJECTED,
        /** The user left it as it was, so the object's value counts and the posted text does not. */
        UNEDITED
    }

    /** What few outcomes have. */
    private static final class Rare implements Serializable {
        private static final long serialVersionUID = 1L;

        List<FieldError> errors = List.of();

        @Nullable
        List<? extends RowOutcome> rows;

        List<Shown> removed = List.of();

        @Nullable
        Set<Long> storedOptions;

        long kindBase = Prints.NONE;
    }

    protected Outcome(String name, Node posted) {
        this.name = name;
        this.posted = posted;
    }

    /** The outcome for a property, or for the {@code Key} or {@code Value} of an entry. */
    public final @Nullable Outcome member(String memberName) {
        Outcome member = firstMember;
        while (member != null && !member.name.equals(memberName)) {
            member = member.next;
        }
        return member;
    }

    /** What was typed; null if nothing was posted, or the object's value has taken its place. */
    public final @Nullable String text() {
        return state != State.UNEDITED && posted.hasText() ? posted.text() : null;
    }

    public final List<String> texts() {
        return Arrays.asList(posted.texts());
    }

    /** Whether a control posted a text or a file here. */
    public final boolean hasInput() {
        return posted.hasInput();
    }

    /** Whether a control stood here, though it may have posted only its marker. */
    public final boolean hadControl() {
        return posted.hasInput() || posted.isMarked();
    }

    /** Whether the rows came with an {@code Index}. */
    public final boolean isListed() {
        return posted.index() != null;
    }

    public final @Nullable String read(Companion companion) {
        return posted.read(companion);
    }

    /** The names of the files that were chosen here. */
    public final List<String> fileNames() {
        return posted.fileNames();
    }

    public final boolean wasRead() {
        return state != State.UNREAD;
    }

    public final boolean wasRejected() {
        return state == State.REJECTED;
    }

    /** What the object held here once the post was bound. */
    public final @Nullable Object value() {
        return value;
    }

    /** The errors that binding found here. A rejected value has none once the result keeps no more. */
    public final List<FieldError> errors() {
        return rare == null ? List.of() : rare.errors;
    }

    /** The rows in the order of the next page; null if binding found no collection. */
    public final @Nullable List<? extends RowOutcome> rows() {
        return rare == null ? null : rare.rows;
    }

    /** The rows that the user removed. The stored object still has them, so the next page must remove them too. */
    public final List<Shown> removed() {
        return rare == null ? List.of() : rare.removed;
    }

    /** The prints of the options that the stored object had chosen; null if that is not known. */
    public final @Nullable Set<Long> storedOptions() {
        return rare == null ? null : rare.storedOptions;
    }

    /** The print of what the user's text was an edit of, or else the given one. */
    public final long baseOr(long drawn) {
        return based ? base : drawn;
    }

    /** The print of the kind that the stored value had, where the post has changed it; else the given one. */
    public final long kindBaseOr(long drawn) {
        return rare == null || rare.kindBase == Prints.NONE ? drawn : rare.kindBase;
    }

    /** Puts each value's replacement in its place, here and below. */
    public final void replaceValues(UnaryOperator<@Nullable Object> replacement) {
        value = replacement.apply(value);
        for (Outcome member = firstMember; member != null; member = member.next) {
            member.replaceValues(replacement);
        }
        requireNonNullElse(rows(), List.<RowOutcome>of()).forEach(row -> row.replaceValues(replacement));
    }

    protected final Node posted() {
        return posted;
    }

    protected final void setPosted(Node node) {
        posted = node;
    }

    protected final @Nullable Outcome firstMember() {
        return firstMember;
    }

    protected final @Nullable Outcome nextMember() {
        return next;
    }

    /** Adds a member after the given one, or as the first. */
    protected final void link(@Nullable Outcome last, Outcome member) {
        if (last == null) {
            firstMember = member;
        } else {
            last.next = member;
        }
    }

    protected final void noteValue(@Nullable Object bound) {
        value = bound;
        state = state == State.UNREAD ? State.READ : state;
    }

    protected final void noteUnedited() {
        state = State.UNEDITED;
    }

    protected final void noteRejection(List<FieldError> found) {
        state = State.REJECTED;
        if (!found.isEmpty()) {
            rare().errors = Stream.concat(errors().stream(), found.stream()).toList();
        }
    }

    protected final void noteBase(long print) {
        base = print;
        based = true;
    }

    protected final void noteKindBase(long print) {
        rare().kindBase = print;
    }

    protected final void forgetBase() {
        based = false;
    }

    protected final void noteRows(
            List<? extends RowOutcome> rows, List<Shown> removed, @Nullable Set<Long> storedOptions) {
        rare().rows = rows;
        rare().removed = removed;
        rare().storedOptions = storedOptions;
    }

    private Rare rare() {
        if (rare == null) {
            rare = new Rare();
        }
        return rare;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(lasting(value));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        value = in.readObject();
    }

    /** The value if it can go into a session store, which an upload cannot; else null. */
    static @Nullable Object lasting(@Nullable Object value) {
        Collection<?> inside = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof Collection || value instanceof Object[] ? ListShape.elementsOf(value) : List.of();
        return value instanceof Serializable
                        && !(value instanceof InputStreamSource)
                        && inside.stream().allMatch(one -> one == null || lasting(one) != null)
                ? value
                : null;
    }
}
