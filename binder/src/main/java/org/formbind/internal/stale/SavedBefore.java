package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.TextCodec;

/**
 * Recognises what an earlier post of the same page has stored, after a second click on Save or a save by {@code fetch}. The page
 * state does not know of that post, so its rows and values would otherwise pass for someone else's.
 */
record SavedBefore(RenderedComparison comparison) {

    /** Whether a stored row has the values of a posted one, or those that the script says it had in an earlier post. */
    boolean holds(PostedField posted, StoredValue declared) {
        StoredValue stored = declared.withActualShape();
        if (!comparison.takeStep() || !stored.isReadable()) {
            return false;
        }
        if (stored.shape() instanceof ListShape && (posted.index() != null || posted.hasText())) {
            return holdsList(posted, stored);
        }
        if (posted.hasText() || posted.isMarked()) {
            String[] texts = posted.texts();
            // Under a seal, a text that the visitor names must not open another person's row for editing.
            return isTextOf(texts.length > 1 ? texts[texts.length - 1] : posted.text(), stored)
                    || (!stored.access().signed() && wasSent(posted, stored));
        }
        return switch (stored.shape().sort()) {
            case BEAN, KINDS -> isOfPostedKind(posted, declared) && holdsBean(posted, stored);
            case MAP -> holdsMap(posted, stored);
            // Nothing tells whether an upload is the stored file.
            case SCALAR, FILE, ANY, LIST, ENTRY, OPTIONAL -> true;
        };
    }

    /** Whether the stored value is one that an earlier post had for this field. */
    static boolean wasSent(PostedField posted, StoredValue stored) {
        return posted.sentBefore().stream().anyMatch(text -> isTextOf(text, stored));
    }

    private static boolean isOfPostedKind(PostedField posted, StoredValue stored) {
        KindsShape kinds = stored.shape().asKinds();
        String kind = posted.read(MetadataField.KIND);
        return kinds == null || kind == null || kind.equals(kinds.nameOfKind(stored.value()));
    }

    private boolean holdsBean(PostedField posted, StoredValue bean) {
        BeanShape shape = requireNonNull(bean.shape().asBean());
        return posted.children().stream().allMatch(field -> {
            Property property = shape.posted(field.key());
            if (property == null
                    || !property.isState()
                    || property.mapping().version()
                    || (property.equals(shape.id()) && field.text().isEmpty())) {
                return true;
            }
            return bean.isReadable(property) && holds(field, bean.member(property));
        });
    }

    /** Each stored element has to be among the posted ones. The post may have more, which were added since or left blank. */
    private boolean holdsList(PostedField posted, StoredValue list) {
        List<PostedField> rows = Stream.concat(
                        Arrays.stream(posted.withoutIndex()),
                        Stream.concat(Arrays.stream(posted.texts()), posted.sentBefore().stream())
                                .map(text -> PostedField.ofText("", text)))
                .toList();
        return ListShape.elementsOf(list.value()).stream()
                .allMatch(element -> rows.stream().anyMatch(row -> holds(row, list.row(0, element))));
    }

    private boolean holdsMap(PostedField posted, StoredValue map) {
        return map.asMap().entrySet().stream()
                .allMatch(entry -> posted.children().stream().anyMatch(row -> {
                    PostedField key = row.member(FieldNames.KEY);
                    PostedField value = row.member(FieldNames.VALUE);
                    return key != null
                            && value != null
                            && holds(key, map.with(((MapShape) map.shape()).key(), entry.getKey()))
                            && holds(value, map.row(entry.getKey(), entry.getValue()));
                }));
    }

    private static boolean isTextOf(String posted, StoredValue stored) {
        if (!stored.isReadableAsText()) {
            return false;
        }
        Shape shape = stored.shape();
        Object value = stored.value();
        String text = ExactText.withPlainBreaks(posted).strip();
        if (value == null || (text.isEmpty() && (value.equals(shape.absent()) || value.equals(false)))) {
            return text.isEmpty();
        }
        TextCodec codec = shape.codec();
        Object meaning = DisplayTexts.meaningOf(shape, text, stored.rules().editor(shape));
        return value.equals(meaning)
                || (value instanceof BigDecimal number
                        && meaning instanceof BigDecimal typed
                        && number.compareTo(typed) == 0)
                || (codec != null && shape.isLeaf() && text.equals(codec.writeFixed(value)))
                || text.equals(
                        requireNonNullElse(stored.text(ControlFormat.TEXT), "").strip());
    }
}
