package org.formbind;

import java.util.List;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.PostChanges;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;

/**
 * What a post changes in its form object. Ask for it in a handler or a {@code Validator}:
 *
 * <pre>{@code
 * FormChanges changes = FormChanges.of(result);
 * changes.list().forEach(change -> audit.add(change.path(), change.oldValue(), change.newValue()));
 * }</pre>
 */
public final class FormChanges {

    private final PostChanges changes;

    private FormChanges(PostChanges changes) {
        this.changes = changes;
    }

    /**
     * Returns the changes of the post that has this result.
     *
     * @throws IllegalArgumentException if Formbind did not bind it in this request
     */
    public static FormChanges of(Errors result) {
        PostChanges changes = result instanceof FormResult own ? own.changes() : null;
        if (changes == null) {
            throw new IllegalArgumentException(
                    "Formbind did not bind \"" + result.getObjectName()
                            + "\" in this request, so its changes are not known."
                            + " Annotate the parameter with @BindForm, or post it from a form that has one of Formbind's tags.");
        }
        return new FormChanges(changes);
    }

    /**
     * Returns what the post changes in the stored object, in the page's order. That includes edits from before a refresh. It leaves out
     * other people's changes, values that stay equal and values that were rejected.
     */
    public List<Change> list() {
        return changes.list().stream().map(Change::new).toList();
    }

    /**
     * Tells whether the user has changed a property since the page was last rendered. With no page, as for JSON, it tells whether the
     * post changes the property.
     *
     * @param owner the form object, or a row or other bean inside it
     * @throws IllegalArgumentException if the owner was posted and has no such property
     */
    public boolean justEdited(Object owner, String property) {
        return changes.justEdited(owner, property);
    }

    /** What happens to a value or a row. */
    public enum Type {
        /** A value is replaced. The boxes of a collection are one such change, with both collections as its values. */
        CHANGED,
        /** A row is added, and is the new value. */
        ADDED,
        /** A row is removed, and is the old value. */
        REMOVED,
        /** A row is moved. The values are its two positions, from 0. */
        MOVED
    }

    /** One change. */
    public static final class Change {

        private final PostChanges.Entry entry;

        private Change(PostChanges.Entry entry) {
            this.entry = entry;
        }

        /** Returns what happens. */
        public Type type() {
            return Type.valueOf(entry.type().name());
        }

        /** Returns the path as {@code rejectValue} takes it, such as {@code lines[1].price}. A removed row has its former path. */
        public String path() {
            return entry.path();
        }

        /** Returns the value before the post; null for an added row. */
        public @Nullable Object oldValue() {
            return entry.oldValue();
        }

        /** Returns the value after the post; null for a removed row. */
        public @Nullable Object newValue() {
            return entry.newValue();
        }

        /** Returns the type and the path. It leaves out the values, which may be passwords or files. */
        @Override
        public String toString() {
            return type() + " " + Quotes.printable(path());
        }
    }
}
