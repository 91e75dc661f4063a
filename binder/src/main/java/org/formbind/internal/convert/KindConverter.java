package org.formbind.internal.convert;

import java.util.function.Supplier;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.fieldlookup.PostReader;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;

/** Converts a value whose type has several kinds. A stored value of the posted kind is edited, and one of another kind is replaced. */
record KindConverter(PostConverter converter) {
    void convert(KindsShape shape, FieldChange change) {
        String name = PostReader.kindIn(shape, change.posted());
        if (name == null && BeanConverter.isPostedAsOneValue(change)) {
            converter.beans.convert(shape.asBean(), change, false);
            return;
        }
        KindsShape.Kind stored = shape.kindOf(change.current());
        KindsShape.Kind kind = name != null ? shape.named(name) : stored != null ? stored : shape.usual();
        if (name != null && name.isBlank() && !change.isRoot()) {
            if (converter.allowsReplacing(shape, change) && !converter.edits.keepsKind(shape, change, name)) {
                change.setValue(null);
            }
        } else if (name == null && change.current() != null && stored == null) {
            converter.beans.convert(shape.asBean(), change, false);
        } else if (kind == null) {
            String names = String.join(", ", shape.kindNames());
            Supplier<String> message = () -> converter.errors.messages().get("choose", names);
            converter.errors.reject(change, shape, ErrorCode.MISMATCH, message, null);
        } else if (kind.equals(stored) || startsAnew(shape, change, kind)) {
            if (kind.shape() instanceof BeanShape bean) {
                converter.beans.convert(bean, change, name != null);
            } else {
                converter.values.convert(kind.shape(), change);
            }
        }
    }

    /** Drops the current value, if the post may replace it by one of this kind. Tells whether it did. */
    private boolean startsAnew(KindsShape shape, FieldChange change, KindsShape.Kind kind) {
        if (converter.edits.keepsKind(shape, change, kind.name())
                || (change.current() != null && !converter.allowsReplacing(shape, change))) {
            return false;
        }
        change.startAnew(change.isStored() ? shape.nameOfKind(change.current()) : null);
        return true;
    }
}
