package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.fieldlookup.PostedRow;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** One row of a list or map: what was posted for it, what the page rendered, and what matching has decided. */
public final class RowMatch {

    private final @Nullable PostedRow posted;
    private final @Nullable RenderedField rendered;
    private final int renderedPosition;
    private final @Nullable String copyOf;

    private RowDecision decision = RowDecision.NEW;
    private @Nullable Object storedKey;
    private @Nullable Object storedValue;

    private @Nullable Object key;
    private @Nullable ErrorCode keyError;

    private @Nullable FieldChange keyChange;
    private @Nullable FieldChange valueChange;

    private boolean inCollection;
    private @Nullable Object appliedAs;

    RowMatch(
            @Nullable PostedRow posted,
            @Nullable RenderedField rendered,
            int renderedPosition,
            @Nullable String copyOf) {
        this.posted = posted;
        this.rendered = rendered;
        this.renderedPosition = renderedPosition;
        this.copyOf = copyOf;
    }

    /** A row that was not posted: a stored one that stays, or a new one for a gap between two subscripts. */
    public static RowMatch unposted() {
        return new RowMatch(null, null, -1, null);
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

    /** What the page rendered of its value. Where a map's subscript is the key, that is the row itself. */
    public @Nullable RenderedField renderedValue() {
        return rendered == null || posted().key() == null || posted().token().isEmpty()
                ? rendered
                : rendered.member(FieldNames.VALUE);
    }

    /** Its position in the collection when the page was rendered; -1 if it was added since. */
    public int renderedPosition() {
        return renderedPosition;
    }

    /** For the row that a copy button makes: the token of its original. */
    public @Nullable String copyOf() {
        return copyOf;
    }

    public RowDecision decision() {
        return decision;
    }

    void decide(RowDecision decided, @Nullable Object keyBefore, @Nullable Object valueBefore) {
        decision = decided;
        storedKey = keyBefore;
        storedValue = valueBefore;
    }

    public boolean is(RowDecision.Action action) {
        return decision.action() == action;
    }

    /** Whether it is shown again and not saved. */
    public boolean isPageOnly() {
        return is(RowDecision.Action.SHOW);
    }

    public ValueOrigin origin() {
        return copyOf != null && !isPageOnly() ? ValueOrigin.COPIED : decision.origin();
    }

    public boolean isStored() {
        return storedPosition() >= 0;
    }

    /** Its position in the stored collection; -1 for a new row. */
    public int storedPosition() {
        return decision.storedPosition();
    }

    public @Nullable Object storedValue() {
        return storedValue;
    }

    /** The key that a map holds it under before the post; null for a new row. */
    public @Nullable Object storedKey() {
        return storedKey;
    }

    /** The key of a map's row; null if no usable one was posted. */
    public @Nullable Object key() {
        return key;
    }

    public @Nullable ErrorCode keyError() {
        return keyError;
    }

    public void setKey(@Nullable Object converted, @Nullable ErrorCode error) {
        key = converted;
        keyError = error;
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
