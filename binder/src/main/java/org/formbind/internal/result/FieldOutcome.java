package org.formbind.internal.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.FieldError;

/**
 * What binding did with one posted field: its text, value and errors. A tree of these is all that a redisplay sees of
 * a post.
 *
 * @param value what the object held here once the post was bound
 * @param errors those that binding found here. A rejected value has none once the result keeps no more
 * @param members by a property's name
 * @param initial the fingerprint of the text that the user started from, if that is known
 * @param unlistedOptions the fingerprints of the options that the page had only because the object held them; null if not known
 * @param initialKind the fingerprint of the kind that the stored value had, where the post has changed it
 */
public record FieldOutcome(
        State state,
        PostedInput input,
        @Nullable Object value,
        List<FieldError> errors,
        Map<String, FieldOutcome> members,
        @Nullable Rows collection,
        @Nullable Long initial,
        @Nullable Long initialKind,
        Conflict conflict,
        @Nullable Set<Long> unlistedOptions)
        implements Serializable {

    /** Whether someone else has changed the value, and whether the user has been told. */
    public enum Conflict {
        NONE,
        REPORTED,
        /** A refresh found it, and the next save is to report it. */
        POSTPONED
    }
    /** How far the binder got with it. */
    public enum State {
        UNREAD,
        READ,
        REJECTED,
        /** The user left it as it was, so the object's value counts and the posted text does not. */
        UNEDITED
    }

    /**
     * What became of a collection.
     *
     * @param listed in the order of the next page
     * @param removed the rows that the user removed. The stored object still has them, so the next page must remove them too
     * @param storedOptions the fingerprints of the options that the stored object had chosen; null if that is not known
     *
     */
    public record Rows(
            List<RowOutcome> listed,
            List<RenderedField> removed,
            @Nullable Set<Long> storedOptions) implements Serializable {}

    public @Nullable FieldOutcome member(String name) {
        return members.get(name);
    }

    /** What was typed; null if nothing was posted, or the object's value has taken its place. */
    public @Nullable String text() {
        return state == State.UNEDITED || input.texts().isEmpty()
                ? null
                : input.texts().get(0);
    }

    /** What a metadata field held; null if it was not posted, or the object's value has taken the post's place. */
    public @Nullable String read(MetadataField metadata) {
        return state == State.UNEDITED ? null : input.metadataFields().get(metadata);
    }

    public boolean wasRead() {
        return state != State.UNREAD;
    }

    public boolean wasRejected() {
        return state == State.REJECTED;
    }

    /** Null if binding found no collection. */
    public @Nullable List<RowOutcome> rows() {
        return collection == null ? null : collection.listed;
    }

    public List<RenderedField> removed() {
        return collection == null ? List.of() : collection.removed;
    }
}
