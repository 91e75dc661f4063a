package org.formbind.internal.match;

import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Tells what the user edited, and reports a conflict where someone else has changed the same value. */
public interface EditCheck {

    /** Whether the user has changed anything at or below a field. */
    boolean isEdited(RenderedField rendered, PostedField posted);

    /** Whether the methods below may object to a single value of this bean. If not, they need not be asked. */
    boolean comparesEachValueOf(FieldChange bean);

    /** Whether a posted text is to be ignored, because the user did not edit it and the stored value may be newer. */
    boolean skipsUnedited(Shape shape, FieldChange change);

    /** Whether the user's value may be written. It may not if it is no edit, or if someone else has changed the stored one too. */
    boolean mayWrite(Shape shape, FieldChange change, @Nullable Object value);

    /** Whether an optional part that was posted blank may become null. It may not if someone else has filled it in. */
    boolean mayClear(Shape shape, FieldChange part);

    /** Whether a value keeps the kind that someone else has given it, in place of the posted one. */
    boolean keepsKind(KindsShape shape, FieldChange change, String postedKind);

    /** Reports a stored bean whose {@code @Version} has moved on. {@code posted} is its version field, if there is one. */
    void checkVersion(BeanShape shape, FieldChange bean, @Nullable PostedField posted);

    /** Reports the conflict that a refresh found at a field, if there was one. Tells whether that keeps the value from being written. */
    boolean raisesPostponed(Shape shape, FieldChange change);
}
