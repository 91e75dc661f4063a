package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.rules.PathRules;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * Recognises what an earlier post of the same page has stored, after a second click on Save or a save by {@code fetch}. The page
 * state does not know of that post, so its rows and values would otherwise pass for someone else's.
 */
record SavedBefore(RenderedComparison comparison) {
    /** Whether a stored row has the values of a posted one, or those that the script says it had in an earlier post. */
    boolean holds(PostedField posted, Shape declared, @Nullable Object held, PathRules rules) {
        Object value = OptionalShape.unwrap(held);
        Shape shape = comparison.texts.refine(declared.unwrapped(), value);
        if (!comparison.takeStep() || !comparison.texts.mayRead(shape, rules)) {
            return false;
        }
        if (shape instanceof ListShape list && (posted.index() != null || posted.hasText())) {
            return holdsList(posted, list, ListShape.elementsOf(value), rules);
        }
        if (posted.hasText() || posted.isMarked()) {
            return isTextOf(
                            posted.hasSeveralTexts() ? posted.texts()[posted.texts().length - 1] : posted.text(),
                            shape,
                            value,
                            rules)
                    // Under a seal, a text that the visitor names must not open another person's row for editing.
                    || (!comparison.texts.signed() && wasSent(posted, shape, value, rules));
        }
        return switch (shape.sort()) {
            case BEAN, KINDS -> holdsBean(posted, declared.unwrapped(), requireNonNull(shape.asBean()), value, rules);
            case MAP -> holdsMap(posted, (MapShape) shape, value instanceof Map<?, ?> map ? map : Map.of(), rules);
            // Nothing tells whether an upload is the stored file.
            case SCALAR, FILE, ANY, LIST, ENTRY, OPTIONAL -> true;
        };
    }

    /** Whether the stored value is one that an earlier post had for this field. */
    boolean wasSent(PostedField posted, Shape shape, @Nullable Object value, PathRules rules) {
        return posted.sentBefore().stream().anyMatch(text -> isTextOf(text, shape, value, rules));
    }

    private boolean holdsBean(
            PostedField posted, Shape declared, BeanShape shape, @Nullable Object value, PathRules rules) {
        KindsShape kinds = declared.asKinds();
        String kind = posted.read(MetadataField.KIND);
        if (kinds != null && kind != null && !kind.equals(kinds.nameOfKind(value))) {
            return false;
        }
        return posted.children().stream().allMatch(field -> {
            Property property = shape.posted(field.key());
            if (property == null
                    || !property.isState()
                    || property.mapping().version()
                    || (property.equals(shape.id()) && field.text().isEmpty())) {
                return true;
            }
            return comparison.texts.mayRead(property, rules.member(property))
                    && holds(
                            field,
                            property.shape(),
                            value == null ? null : property.get(value),
                            rules.member(property));
        });
    }

    /** Each stored element has to be among the posted ones. The post may have more, which were added since or left blank. */
    private boolean holdsList(PostedField posted, ListShape shape, List<?> elements, PathRules rules) {
        List<PostedField> rows = new ArrayList<>(List.of(posted.withoutIndex()));
        Stream.concat(Arrays.stream(posted.texts()), posted.sentBefore().stream())
                .forEach(text -> rows.add(PostedField.ofText("", text)));
        return elements.stream()
                .allMatch(element ->
                        rows.stream().anyMatch(row -> holds(row, shape.element(), element, rules.element(0))));
    }

    private boolean holdsMap(PostedField posted, MapShape shape, Map<?, ?> map, PathRules rules) {
        return map.entrySet().stream()
                .allMatch(entry -> posted.children().stream().anyMatch(row -> {
                    PostedField key = row.member(FieldNames.KEY);
                    PostedField value = row.member(FieldNames.VALUE);
                    return key != null
                            && value != null
                            && holds(key, shape.key(), entry.getKey(), rules)
                            && holds(value, shape.value(), entry.getValue(), rules.row(entry.getKey(), entry.getKey()));
                }));
    }

    private boolean isTextOf(String posted, Shape shape, @Nullable Object value, PathRules rules) {
        if (!comparison.texts.mayReadAsText(shape, rules)) {
            return false;
        }
        String text = ExactText.withPlainBreaks(posted).strip();
        if (text.isEmpty() && (value == null || value.equals(shape.absent()) || value.equals(false))) {
            return true;
        }
        TextCodec codec = shape.codec();
        Object meaning = DisplayTexts.meaningOf(shape, text, rules.editor(shape));
        return value != null
                && (value.equals(meaning)
                        || (value instanceof BigDecimal stored
                                && meaning instanceof BigDecimal typed
                                && stored.compareTo(typed) == 0)
                        || (codec != null && shape.isLeaf() && text.equals(codec.writeFixed(value)))
                        || text.equals(
                                requireNonNullElse(comparison.texts.of(ControlFormat.TEXT, shape, value, rules), "")
                                        .strip()));
    }
}
