package org.formbind.internal.match;

import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the user edited, and reports a conflict where someone else has changed the same value. The default methods are for a post
 * into a new object, where every posted value counts as an edit.
 */
public interface EditCheck {

    EditCheck NONE = new EditCheck() {};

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

    /** Reports the conflict that a refresh found at a field, if there was one. Tells whether that keeps the value from being written. */
    default boolean raisesPostponed(Shape shape, FieldChange change) {
        return false;
    }
}
