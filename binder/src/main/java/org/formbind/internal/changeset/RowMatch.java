package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.rows.PostedRow;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** One row of a list or map: what was posted for it, what the page rendered, which stored row it is, and what becomes of it. */
public final class RowMatch {
    /** What becomes of a row. */
    public enum Action {
        /** The collection holds it: a posted row is inserted or updated, and a stored row that was not posted stays. */
        KEEP,
        /** A new row that was left blank. It is shown again, and not saved. */
        SKIP_BLANK,
        /** Someone else removed it and the user did not edit it, so it leaves the page too. */
        DROP,
        /** The user edited it, and it is gone or cannot be found. It is shown again as a new row, with a conflict. */
        SHOW_AS_NEW,
        /** The user removed it, and someone else edited it. It stays stored, and off the page, until the user saves again. */
        DELAY_REMOVAL
    }

    private final @Nullable PostedRow posted;
    private @Nullable RenderedField rendered;

    private Action action = Action.KEEP;
    private ValueOrigin origin = ValueOrigin.NEW;
    private int storedPosition = -1;
    private int renderedPosition = -1;
    private @Nullable Object storedValue;
    private @Nullable Object storedKey;

    private @Nullable Object key;
    private @Nullable ErrorCode error;
    private @Nullable FieldChange keyChange;
    private @Nullable FieldChange valueChange;

    private @Nullable String copyOf;
    private boolean inCollection;
    private @Nullable Object appliedAs;

    RowMatch(@Nullable PostedRow posted, @Nullable RenderedField rendered) {
        this.posted = posted;
        this.rendered = rendered;
    }

    /** A row with default values, for a gap between two subscripts. */
    public static RowMatch filler() {
        return new RowMatch(null, null);
    }

    public boolean isPosted() {
        return posted != null;
    }

    public PostedRow posted() {
        return requireNonNull(posted);
    }

    /** Whether it was added on the page, and so has a token such as {@code new_1}. */
    public boolean isAddedOnPage() {
        return posted != null && RowTokens.isNew(posted.token());
    }

    /** What the page state says of the row; null if the page did not render it. */
    public @Nullable RenderedField rendered() {
        return rendered;
    }

    /** For a new row: the row template that it was made from. */
    public void setRendered(RenderedField template) {
        rendered = template;
    }

    /** What the page rendered of its value. Where a map's subscript is the key, that is the row itself. */
    public @Nullable RenderedField renderedValue() {
        return rendered == null || posted().key() == null || posted().token().isEmpty()
                ? rendered
                : rendered.member(FieldNames.VALUE);
    }

    public Action action() {
        return action;
    }

    public void setAction(Action decided) {
        action = decided;
    }

    public boolean isPageOnly() {
        return action == Action.SKIP_BLANK || action == Action.SHOW_AS_NEW;
    }

    public ValueOrigin origin() {
        return isPageOnly() ? ValueOrigin.PAGE_ONLY : copyOf != null ? ValueOrigin.COPIED : origin;
    }

    /** For the row that a copy button makes: the token of its original. */
    public @Nullable String copyOf() {
        return copyOf;
    }

    void setCopyOf(@Nullable String token) {
        copyOf = token;
    }

    public void setOrigin(ValueOrigin found) {
        origin = found;
    }

    public boolean isStored() {
        return storedPosition >= 0;
    }

    /** Its position in the stored collection; -1 for a new row. */
    public int storedPosition() {
        return storedPosition;
    }

    public @Nullable Object storedValue() {
        return storedValue;
    }

    /** The key that a map holds it under before the post; null for a new row. */
    public @Nullable Object storedKey() {
        return storedKey;
    }

    void setStored(int position, @Nullable Object formerKey, @Nullable Object value) {
        storedPosition = position;
        storedKey = formerKey;
        storedValue = value;
        origin = ValueOrigin.STORED;
    }

    /** Its position in the collection when the page was rendered; -1 if it was added since. */
    public int renderedPosition() {
        return renderedPosition;
    }

    public void setRenderedPosition(int position) {
        renderedPosition = position;
    }

    /** The key of a map's row; null if no usable one was posted. */
    public @Nullable Object key() {
        return key;
    }

    public void setKey(@Nullable Object converted) {
        key = converted;
    }

    /** What is wrong with its key, or the conflict of a row that is shown as new. */
    public @Nullable ErrorCode error() {
        return error;
    }

    public void setError(@Nullable ErrorCode code) {
        error = code;
    }

    /** Null for a row that was not posted. */
    public @Nullable FieldChange valueChange() {
        return valueChange;
    }

    @Nullable
    FieldChange keyChange() {
        return keyChange;
    }

    public void setChanges(@Nullable FieldChange ofKey, FieldChange ofValue) {
        keyChange = ofKey;
        valueChange = ofValue;
    }

    /** Whether the collection holds it, once the changeset is applied. */
    public boolean isInCollection() {
        return inCollection;
    }

    /** Its key in a map, or the element that it became in a list. */
    public @Nullable Object appliedAs() {
        return appliedAs;
    }

    public void setApplied(boolean held, @Nullable Object keyOrElement) {
        inCollection = held;
        appliedAs = keyOrElement;
    }
}
