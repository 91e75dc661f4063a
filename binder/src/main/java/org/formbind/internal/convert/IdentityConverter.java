package org.formbind.internal.convert;

import java.util.Objects;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.Origin;
import org.formbind.internal.match.PostedId;
import org.formbind.internal.shape.Property;

/** Decides whether a posted id or version is written. They say which object a post is about, so a stored object keeps its own. */
record IdentityConverter(PostConverter converter, FieldChange bean) {
    void convert(Property property, FieldChange member) {
        if (property.mapping().version() ? takesVersion(member) : takesId(property, member)) {
            converter.convert(property.shape(), member);
            return;
        }
        converter.guard.checkValue(property.shape(), member);
        Object posted = property.mapping().version() ? null : PostedId.read(property, member.posted());
        // The form object was chosen by the controller, and has the id that it was loaded by.
        boolean ofStoredRoot = member.depth() == 1 && member.isStored();
        if (posted != null
                && !posted.equals(member.current())
                && !ofStoredRoot
                && member.origin() != Origin.PAGE_ONLY) {
            converter.errors.reject(member, property.shape(), ErrorCode.UNKNOWN_ID);
        }
    }

    /** A loader may hand out a blank object, which Spring's binder would fill with the hidden version and id. */
    private boolean takesVersion(FieldChange version) {
        return !converter.isIntoStoredObject()
                || (converter.isSpringCompatible() && version.depth() == 1 && version.current() == null);
    }

    /** Only a row that was added may bring an id of its own, and never a generated one. */
    private boolean takesId(Property id, FieldChange member) {
        boolean hasId = member.isStored()
                && !Objects.equals(member.current(), id.shape().absent());
        boolean asSpringDoes =
                converter.isSpringCompatible() && (!converter.isIntoStoredObject() || member.depth() == 1);
        return !hasId && (!id.mapping().generated() || asSpringDoes) && bean.origin() != Origin.UNKNOWN_ID;
    }
}
