package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.DataBinder;

/**
 * Finds the posted field for each property of a bean, and applies the binder's name resolver, its rule on unknown
 * fields, and path variables.
 */
record PostedProperties(PostConverter converter, BeanShape shape, FieldChange change) {
    /** By the properties' positions. */
    @Nullable
    PostedField[] nodes() {
        @Nullable PostedField[] nodes = converter.reader.properties(shape, change.posted());
        DataBinder.NameResolver names = converter.rules.names();
        for (int i = 0; names != null && i < shape.argumentCount(); i++) {
            String name =
                    names.resolveName(requireNonNull(shape.properties().get(i).argument()));
            if (name != null) {
                nodes[i] = change.posted().member(name);
            }
        }
        if (converter.rules.refusesUnknown()) {
            refuseUnknown(nodes);
        }
        if (change.isRoot() && converter.rules.allowedFields() != null) {
            suppressUnknown(nodes);
        }
        if (change.isRoot() && !converter.post.variables().isEmpty()) {
            addPathVariables(nodes);
        }
        return nodes;
    }

    /** As with {@code @ModelAttribute}, a path variable fills the property of its name unless a field does. */
    private void addPathVariables(@Nullable PostedField[] nodes) {
        converter.post.variables().forEach((name, value) -> {
            Property property = shape.posted(name);
            if (property != null
                    && property.fieldName().equals(name)
                    && nodes[property.position()] == null
                    && property.shape().unwrapped().codec() != null
                    && (!property.mapping().generated()
                            || (converter.isSpringCompatible() && change.current() != null && !change.isStored()))) {
                nodes[property.position()] = PostedField.ofPathVariable(name, value);
            }
        });
    }

    /** Spring lists every field that is not allowed as suppressed, whether or not there is such a property. */
    private void suppressUnknown(@Nullable PostedField[] nodes) {
        for (PostedField child : change.posted().children()) {
            if (shape.posted(child.key()) == null
                    && child.hasInput()
                    && !Arrays.asList(nodes).contains(child)
                    && !requireNonNull(converter.rules.allowedFields()).allowsName(child.key())) {
                converter.suppress(child::key);
            }
        }
    }

    private void refuseUnknown(@Nullable PostedField[] nodes) {
        for (PostedField child : change.posted().children()) {
            Property property = change.posted().isJson() ? shape.inJson(child.key()) : shape.posted(child.key());
            boolean known = property != null
                    ? property.isBindable() || property.equals(shape.id())
                    : Arrays.asList(nodes).contains(child) || isMetadata(child.key());
            if (!known && (child.hasInput() || child.size() > 0)) {
                throw Refusals.malformed(
                        "The field " + Quotes.of(FieldNames.member(change.path(), child.key())) + " is unknown.");
            }
        }
    }

    private boolean isMetadata(String key) {
        return key.equals(MetadataField.KIND.word())
                || key.equals(MetadataField.OPTIONAL.word())
                || key.equals(shape.typeProperty());
    }
}
