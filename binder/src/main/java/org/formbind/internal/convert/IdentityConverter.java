package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.match.PostedId;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Property;

/** Converts an id, a version or a column that is not updatable. A post may give these to a new object, and cannot change them in a stored one. */
record IdentityConverter(PostConverter converter, BeanShape shape, FieldChange bean) {
    static boolean covers(Property property) {
        return property.mapping().version()
                || property.mapping().isPartOfId()
                || !property.mapping().updatable();
    }

    void convert(Property property, FieldChange member) {
        Property parent = bean.property();
        if (bean.origin() == ValueOrigin.COPIED
                && property.mapping().updatable()
                && (parent == null || !parent.mapping().shared())
                && !property.mapping().shared()) {
            return;
        }
        if (property.mapping().version()
                ? takesVersion(member)
                : !property.equals(shape.id()) || takesId(property, member)) {
            converter.convert(property.shape(), member);
            keepStoredId(property, member);
            return;
        }
        Object posted = property.mapping().version() ? null : PostedId.read(property, member.posted());
        if (posted == null || posted.equals(member.current()) || member.origin() == ValueOrigin.PAGE_ONLY) {
            return;
        }
        if (member.depth() > 1 || !member.isStored()) {
            converter.errors.reject(member, property.shape(), ErrorCode.UNKNOWN_ID);
        } else if (!property.mapping().generated()
                && member.posted().syntax() != PostedField.Syntax.PATH_VARIABLE
                && converter.allows(property.shape(), member)) {
            // The controller chose the form object. A generated id beside it says nothing, and a natural one may have
            // been typed.
            converter.errors.reject(member, property.shape(), ErrorCode.READ_ONLY);
        }
    }

    /**
     * Whether a posted version is written. It is for a new object, and for a blank one from a loader, as with Spring's
     * binder.
     */
    private boolean takesVersion(FieldChange version) {
        return !converter.isIntoStoredObject()
                || (converter.isSpringCompatible() && version.depth() == 1 && version.current() == null);
    }

    /** Only a row that was added may bring an id of its own, and never a generated one. */
    private boolean takesId(Property id, FieldChange member) {
        boolean hasId = member.isStored()
                ? !Objects.equals(member.current(), id.shape().absent())
                : shape.assignsOwnId() && member.posted().text().isBlank();
        boolean asSpringDoes =
                converter.isSpringCompatible() && (!converter.isIntoStoredObject() || member.depth() == 1);
        return !hasId && (!id.mapping().generated() || asSpringDoes) && bean.origin() != ValueOrigin.UNKNOWN_ID;
    }

    /** JPA would throw at such a change, or overlook it. */
    private void keepStoredId(Property property, FieldChange member) {
        // An embedded part is stored with the entity that has it.
        FieldChange owner = bean;
        while (owner.property() != null
                && requireNonNull(owner.property()).mapping().relation() == Mapping.Relation.EMBEDDED
                && !property.mapping().updatable()) {
            owner = requireNonNull(owner.parent());
        }
        String id =
                owner.equals(bean) ? shape.identityOf(bean.current()) : converter.shapes.identityOf(owner.current());
        if (!property.mapping().version() && owner.isStored() && id != null) {
            rejectChanges(member);
        }
    }

    private void rejectChanges(FieldChange field) {
        if (field.change() instanceof Change.Bean && field.current() != null && !field.isReplaced()) {
            if (!requireNonNull(field.property()).mapping().shared()) {
                field.members().forEach(this::rejectChanges);
            }
        } else if (!(field.change() instanceof Change.None)) {
            boolean same = field.change() instanceof Change.Value given
                    && converter.shapes.areSame(given.value(), field.current());
            field.set(Change.NONE);
            if (!same) {
                converter.errors.reject(field, requireNonNull(field.property()).shape(), ErrorCode.READ_ONLY);
            }
        }
    }
}
