package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.text.UnreadableText;
import org.jspecify.annotations.Nullable;

/**
 * Finds the object that a post chooses for a bean that has other posted fields too. {@code berth=B2&berth.note=wet} chooses by a text, and
 * {@code home.id=7} by an id. The id of the former object is never changed.
 */
record ObjectChoice(PostConverter converter, BeanShape shape, FieldChange bean) {
    /**
     * Gives the bean a {@link Change.Value} if the post chooses another object or none.
     *
     * @return the change of the id, if the choice was made by that
     */
    @Nullable
    FieldChange convert() {
        if (bean.isRoot() || bean.posted().isJson()) {
            return null;
        }
        if (bean.posted().hasText() && (shape.codec() != null || bean.rules().editor(shape) != null)) {
            if (converter.allowsReplacing(shape, bean)) {
                converter.values.convert(shape, bean);
            }
            return null;
        }
        Property id = shape.id();
        PostedField posted = id != null && isReference() ? bean.posted().member(id.fieldName()) : null;
        return posted == null || !posted.hasText() ? null : chooseById(requireNonNull(id), posted);
    }

    /** The controls below were rendered for the former entity, so only those that the user edited are meant for the chosen one. */
    void dropUnedited(@Nullable PostedField[] nodes) {
        RenderedField rendered = shape.id() == null ? null : bean.rendered();
        for (int i = 0; rendered != null && i < nodes.length; i++) {
            RenderedField field = rendered.member(shape.propertyAt(i).fieldName());
            if (nodes[i] != null
                    && field != null
                    && Fingerprints.revealsValue(field.fingerprint(false))
                    && !converter.edits.isEdited(field, requireNonNull(nodes[i]))) {
                nodes[i] = null;
            }
        }
    }

    /** In a new form object, the id goes into a new object as it does with Spring's binder. */
    private boolean isReference() {
        Property property = bean.property();
        return property != null
                && converter.isIntoStoredObject()
                && (property.mapping().shared()
                        || (property.mapping().relation() == Mapping.Relation.VALUE && Mappings.isEntity(shape.type())))
                && (isConverted() || Mappings.canFind(shape.type()));
    }

    private boolean isConverted() {
        return shape.codec() != null && shape.codec().isCustom();
    }

    private FieldChange chooseById(Property id, PostedField posted) {
        Object currentId = shape.idOf(bean.current());
        FieldChange member = bean.member(id, posted, currentId);
        converter.convert(id.shape(), member);
        if (member.change() instanceof Change.Value given && !Objects.equals(given.value(), currentId)) {
            Object chosen = given.value() == null ? null : find(given.value(), posted.text());
            if (chosen == null && !ValueConverter.standsForNoEntity(posted.text())) {
                converter.errors.reject(member, id.shape(), ErrorCode.UNKNOWN_ID);
            } else if (chosen != null || currentId != null) {
                bean.setValue(chosen);
            }
        }
        member.set(Change.NONE);
        return member;
    }

    private @Nullable Object find(Object id, String text) {
        return UnreadableText.orNull(
                () -> isConverted() ? requireNonNull(shape.codec()).read(text) : Mappings.find(shape.type(), id));
    }
}
