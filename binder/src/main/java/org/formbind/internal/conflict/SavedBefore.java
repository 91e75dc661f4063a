package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.jspecify.annotations.Nullable;

/**
 * Recognises what an earlier post of the same page has stored, after a second click on Save or a save by {@code fetch}. The page state
 * does not know of that post, so its rows and values would otherwise pass for someone else's.
 */
final class SavedBefore {

    private final ComparedCollection list;

    /** For each property that has been asked for: the positions of the stored rows, by their texts there. */
    private final Map<String, Map<String, List<Integer>>> columns = new HashMap<>(0);

    SavedBefore(ComparedCollection list) {
        this.list = list;
    }

    /** The first of these stored rows that has the values of a posted one; -1 if none has. */
    int find(PostedField posted, BitSet among) {
        // A single value is its own only column.
        StoredValue blank = list.stored().row(0, null);
        BeanShape bean = blank.shape().asBean();
        List<Integer> fewest = null;
        for (PostedField field : bean == null ? List.of(posted) : posted.children()) {
            Property property = bean == null ? null : bean.posted(field.key());
            if (field.isOneText()
                    && (bean == null
                            ? blank.shape().isLeaf()
                            : isCompared(bean, property, field)
                                    && requireNonNull(property).shape().isLeaf())) {
                List<Integer> same = columns.computeIfAbsent(
                                property == null ? "" : property.name(), unused -> column(property))
                        .getOrDefault(
                                textOf(field, field.text(), property == null ? blank : blank.member(property)),
                                List.of());
                fewest = fewest == null || same.size() < fewest.size() ? same : fewest;
            }
        }
        return (fewest == null ? among.stream() : fewest.stream().mapToInt(Integer::intValue))
                .takeWhile(position -> list.comparison().takeStep())
                .filter(position -> among.get(position) && holds(posted, position))
                .findFirst()
                .orElse(-1);
    }

    /** Whether a stored row has the values of a posted one, or those that the script says it had in an earlier post. */
    boolean holds(PostedField posted, int position) {
        return holds(posted, list.storedRow(position));
    }

    /** Whether the stored value is one that an earlier post had for this field. */
    static boolean wasSent(PostedField posted, StoredValue stored) {
        return posted.sentBefore().stream().anyMatch(text -> isTextOf(posted, text, stored));
    }

    private Map<String, List<Integer>> column(@Nullable Property property) {
        Map<String, List<Integer>> positions = new HashMap<>();
        for (int position = 0; position < list.storedSize(); position++) {
            StoredValue row = list.storedRow(position);
            if (row.isReadable() && (property == null || row.isReadable(property))) {
                positions
                        .computeIfAbsent(
                                textOf(property == null ? row : row.member(property)), unused -> new ArrayList<>(1))
                        .add(position);
            }
        }
        return positions;
    }

    private boolean holds(PostedField posted, StoredValue declared) {
        StoredValue stored = declared.withActualShape();
        if (!list.comparison().takeStep() || !stored.isReadable()) {
            return false;
        }
        if (stored.shape() instanceof ListShape && (posted.index() != null || posted.hasText())) {
            return holdsList(posted, stored);
        }
        if (posted.hasText() || posted.isMarked()) {
            String[] texts = posted.texts();
            // Under a seal, a text that the visitor names must not open another person's row for editing.
            return isTextOf(posted, texts.length > 1 ? texts[texts.length - 1] : posted.text(), stored)
                    || (!stored.access().signed() && wasSent(posted, stored));
        }
        KindsShape kinds = declared.shape().asKinds();
        String kind = posted.read(MetadataField.KIND);
        return switch (stored.shape().sort()) {
            case BEAN, KINDS ->
                (kinds == null || kind == null || kind.equals(kinds.nameOfKind(stored.value())))
                        && holdsBean(posted, stored);
            case MAP -> holdsMap(posted, stored);
            // Nothing tells whether an upload is the stored file.
            case SCALAR, FILE, ANY, LIST, ENTRY, OPTIONAL -> true;
        };
    }

    private boolean holdsBean(PostedField posted, StoredValue bean) {
        BeanShape shape = requireNonNull(bean.shape().asBean());
        return posted.children().stream().allMatch(field -> {
            Property property = shape.posted(field.key());
            return !isCompared(shape, property, field)
                    || (bean.isReadable(requireNonNull(property)) && holds(field, bean.member(property)));
        });
    }

    /** Saving gives a row its id and a new version. */
    private static boolean isCompared(BeanShape bean, @Nullable Property property, PostedField field) {
        return property != null
                && property.isState()
                && !property.mapping().version()
                && !(property.equals(bean.id()) && field.text().isEmpty());
    }

    /** Each stored element has to be among the posted ones. The post may have more, which were added since or left blank. */
    private boolean holdsList(PostedField posted, StoredValue stored) {
        List<PostedField> rows = Stream.concat(
                        Arrays.stream(posted.withoutIndex()),
                        Stream.concat(Arrays.stream(posted.texts()), posted.sentBefore().stream())
                                .map(text -> PostedField.ofText("", text)))
                .toList();
        return ListShape.elementsOf(stored.value()).stream()
                .allMatch(element -> rows.stream().anyMatch(row -> holds(row, stored.row(0, element))));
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

    private static boolean isTextOf(PostedField field, String text, StoredValue stored) {
        return stored.isReadableAsText() && textOf(field, text, stored).equals(textOf(stored));
    }

    /** One text for all spellings of a posted value. */
    private static String textOf(PostedField field, String posted, StoredValue place) {
        String text = ExactText.withPlainBreaks(posted).strip();
        Object meaning = DisplayTexts.meaningOf(
                place.shape(),
                text,
                field.read(MetadataField.FIXED) == null ? place.rules().editor(place.shape()) : null);
        return meaning == null ? text : textOf(place.with(place.shape(), meaning));
    }

    private static String textOf(StoredValue stored) {
        if (stored.value() instanceof BigDecimal number) {
            return number.stripTrailingZeros().toString();
        }
        return Objects.equals(stored.value(), false)
                ? ""
                : requireNonNullElse(stored.text(ControlFormat.TEXT), "").strip();
    }
}
