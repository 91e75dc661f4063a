package org.formbind.internal.match;

import java.util.function.IntPredicate;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a page is stale: what its user edited, and what someone else has changed since it was rendered. It
 * reports each conflict on its field.
 *
 * The default methods are for a post into a new object, where every posted value counts as an edit.
 */
public interface StaleCheck {
    StaleCheck NONE = new StaleCheck() {};

    /** Whether the stored object is as the last, failed post left it, as an object in the session is. */
    default boolean isAsLastPostLeftIt() {
        return false;
    }

    /** The fingerprint of the text that the page rendered for a stored value; null if that is not known. */
    default @Nullable Long renderedFingerprint(FieldChange change) {
        return null;
    }

    /** Whether the user has changed anything at or below a field. */
    default boolean isEdited(RenderedField rendered, PostedField posted) {
        return true;
    }

    /** Whether the methods below may object to a single value of this bean. If not, they need not be asked. */
    default boolean comparesEachValueOf(FieldChange bean) {
        return false;
    }

    /** Whether a posted text is to be ignored, because the user did not edit it and the stored value may be newer. */
    default boolean skipsUnedited(Shape shape, FieldChange change) {
        return false;
    }

    /** Whether the user's value may be written. It may not if it is no edit, or if someone else has changed the stored one too. */
    default boolean mayWrite(Shape shape, FieldChange change, @Nullable Object value) {
        return true;
    }

    /** Whether an optional part that was posted blank may become null. It may not if someone else has filled it in. */
    default boolean mayClear(Shape shape, FieldChange part) {
        return true;
    }

    /** Whether a value keeps the kind that someone else has given it, in place of the posted one. */
    default boolean keepsKind(KindsShape shape, FieldChange change, String postedKind) {
        return false;
    }

    /** Reports a stored bean whose {@code @Version} has moved on. {@code posted} is its version field, if there is one. */
    default void checkVersion(BeanShape shape, FieldChange bean, @Nullable PostedField posted) {}

    /**
     * Matches the posted rows that no id or key has matched to the stored rows, by what the page rendered of them.
     *
     * @return tells by its position whether a stored row that was not posted is removed; null if the page state has no rows here
     */
    default @Nullable IntPredicate matchRows(Shape collectionShape, FieldChange collection, RowMatches rows) {
        return null;
    }

    /** Reports the conflict that a refresh of the page found at a field, if there was one. */
    default void raisePostponed(Shape shape, FieldChange change) {}

    /**
     * Reports a conflict if the user edited a row that was matched only by its place. It is called once the row is
     * converted.
     */
    default void checkRow(Shape shape, FieldChange row) {}
}
