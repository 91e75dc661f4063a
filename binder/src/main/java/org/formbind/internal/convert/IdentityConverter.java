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
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Values;
import org.jspecify.annotations.Nullable;

/** Converts the properties that a stored object keeps: its id and version, which say which object a post is about, and what the database
 * would not update. */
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
        if (!property.mapping().version()
                && owner.isStored()
                && (owner.equals(bean)
                                ? shape.identityOf(bean.current())
                                : converter.shapes.identityOf(owner.current()))
                        != null) {
            rejectChanges(property.shape(), member);
        }
    }

    private void rejectChanges(Shape declared, FieldChange field) {
        if (field.change() instanceof Change.Bean parts && parts.start() instanceof Change.Start.Current) {
            if (field.property() == null
                    || !requireNonNull(field.property()).mapping().shared()) {
                parts.members().stream()
                        .forEach(part ->
                                rejectChanges(requireNonNull(part.property()).shape(), part));
            }
        } else if (!(field.change() instanceof Change.None)) {
            boolean same = field.change() instanceof Change.Value given && isSame(given.value(), field.current());
            field.set(Change.NONE);
            if (!same) {
                converter.errors.reject(field, declared, ErrorCode.READ_ONLY);
            }
        }
    }

    private boolean isSame(@Nullable Object posted, @Nullable Object stored) {
        String id = converter.shapes.identityOf(posted);
        return Values.areEqual(posted, stored) || (id != null && id.equals(converter.shapes.identityOf(stored)));
    }
}
