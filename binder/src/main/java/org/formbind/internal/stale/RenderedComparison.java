package org.formbind.internal.stale;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.rules.BinderRules;
import org.formbind.internal.rules.PathRules;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Spellings;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Tells whether a stored value is still as the page rendered it, in every part that the page rendered. */
final class RenderedComparison {
    /** The most values that one post may have compared. Past it everything counts as changed, which gives a conflict. */
    private static final int MOST_STEPS = 4_000_000;

    final StoredTexts texts;

    /** Whether the page state's account of the object after the last post counts, or that before it. */
    final boolean afterLastPost;

    private final boolean withGeneratedValues;
    private final Spellings.Seen spellings = new Spellings.Seen();
    private int steps;

    /** {@code withGeneratedValues} is false to overlook versions and generated ids, which saving a draft changes. */
    RenderedComparison(StoredTexts texts, boolean afterLastPost, boolean withGeneratedValues) {
        this.texts = texts;
        this.afterLastPost = afterLastPost;
        this.withGeneratedValues = withGeneratedValues;
    }

    /** Counts one comparison, and tells whether there was room for it. */
    boolean takeStep() {
        return ++steps <= MOST_STEPS;
    }

    boolean isExhausted() {
        return steps > MOST_STEPS;
    }

    long fingerprint(@Nullable RenderedField field) {
        return field == null ? Fingerprints.NONE : field.fingerprint(afterLastPost);
    }

    /** Whether a value has the text that a fingerprint was taken of. */
    boolean hasFingerprint(long fingerprint, Shape declared, @Nullable Object value, PathRules rules) {
        Shape shape = declared.unwrapped();
        if (!Fingerprints.revealsValue(fingerprint) || !texts.mayReadAsText(shape, rules)) {
            return true;
        }
        String text = texts.of(Fingerprints.formatOf(fingerprint), shape, OptionalShape.unwrap(value), rules);
        return text != null && Fingerprints.matches(fingerprint, text);
    }

    boolean isAsRendered(@Nullable RenderedField rendered, Shape declared, @Nullable Object value, PathRules rules) {
        if (rendered == null || !texts.mayRead(declared, rules)) {
            return true;
        }
        if (++steps > MOST_STEPS || !hasFingerprint(fingerprint(rendered), declared, value, rules)) {
            return false;
        }
        boolean hasParts = rendered.size() > 0 || rendered.is(FieldFlag.LISTED) || rendered.is(FieldFlag.CHOICES);
        return !hasParts || partsAreAsRendered(rendered, declared.unwrapped(), OptionalShape.unwrap(value), rules);
    }

    /** The same for one property of a bean. A null bean is rendered as a new one. */
    boolean isAsRendered(RenderedField rendered, Property property, @Nullable Object bean, PathRules beanRules) {
        PathRules rules = beanRules.member(property);
        if (!texts.mayRead(property, rules)
                || (!withGeneratedValues
                        && (property.mapping().version() || property.mapping().generated()))) {
            return true;
        }
        Object value = bean == null ? property.shape().absent() : property.get(bean);
        return isAsRendered(
                texts.mayReadInside(property) ? rendered : rendered.withoutChildren(), property.shape(), value, rules);
    }

    /** Whether a row showed nothing but the defaults of a new one. */
    boolean wasRenderedBlank(RenderedField row, Shape shape) {
        return row.child(MetadataField.KIND.word()) == null
                && isAsRendered(row, shape, shape.unwrapped().defaults(), new PathRules(BinderRules.NONE));
    }

    private boolean partsAreAsRendered(
            RenderedField rendered, Shape declared, @Nullable Object value, PathRules rules) {
        Shape shape = declared.isUntyped() ? texts.refine(declared, value).unwrapped() : declared;
        return switch (shape.sort()) {
            case SCALAR, FILE, ANY, OPTIONAL -> true;
            case BEAN -> bean(rendered, (BeanShape) texts.refine(shape, value), value, rules);
            case KINDS ->
                Fingerprints.matches(
                                fingerprint(rendered.child(MetadataField.KIND.word())),
                                ((KindsShape) shape).nameOfKind(value))
                        && partsAreAsRendered(
                                rendered,
                                value == null ? ((KindsShape) shape).asBean() : texts.refine(shape, value),
                                value,
                                rules);
            case LIST ->
                rendered.is(FieldFlag.CHOICES)
                        ? options(rendered, (ListShape) shape, ListShape.elementsOf(value), rules)
                        : list(rendered, (ListShape) shape, value, rules);
            case MAP -> map(rendered, (MapShape) shape, value instanceof Map<?, ?> map ? map : Map.of(), rules);
            case ENTRY -> entry(rendered, (EntryShape) shape, value, rules);
        };
    }

    private boolean bean(RenderedField rendered, BeanShape shape, @Nullable Object value, PathRules rules) {
        Object bean = value == null ? shape.defaults() : value;
        Spellings known = spellings.of(shape, false);
        steps += rendered.size();
        for (int i = 0; i < rendered.size(); i++) {
            RenderedField field = rendered.get(i);
            Property property = known.knows(field.key(), i) ? known.at(i) : known.learn(field.key(), i);
            // A blank bean that gives itself an id has another each time.
            if (property != null
                    && !(property.equals(shape.id()) && shape.assignsOwnId())
                    && !isAsRendered(field, property, bean, rules)) {
                return false;
            }
        }
        return true;
    }

    private boolean options(RenderedField rendered, ListShape shape, List<?> elements, PathRules rules) {
        if (!texts.mayReadAsText(shape, rules)) {
            return true;
        }
        Set<Long> chosen = rendered.chosen(afterLastPost);
        steps += elements.size() + chosen.size();
        Set<Long> stored = elements.stream()
                .map(element -> Fingerprints.of(ControlFormat.TEXT, texts.ofOption(shape, element, rules)))
                .collect(Collectors.toSet());
        return rendered.is(FieldFlag.COMPLETE) ? stored.equals(chosen) : stored.containsAll(chosen);
    }

    private boolean list(RenderedField rendered, ListShape shape, @Nullable Object value, PathRules rules) {
        List<?> elements = ListShape.elementsOf(value);
        boolean[] taken = new boolean[elements.size()];
        return allRows(rendered, elements.size(), row -> {
            int position = row.position(afterLastPost);
            // A set may come back in any order, so its row is looked for everywhere, from where it stood.
            int tries = value instanceof Set ? elements.size() : position < elements.size() ? 1 : 0;
            for (int i = 0; i < tries && !isExhausted(); i++) {
                int at = (position + i) % elements.size();
                steps++;
                if (!taken[at] && isAsRendered(row, shape.element(), elements.get(at), rules.element(at))) {
                    taken[at] = true;
                    return true;
                }
            }
            return false;
        });
    }

    private boolean map(RenderedField rendered, MapShape shape, Map<?, ?> map, PathRules rules) {
        Map<Long, Map.Entry<?, ?>> byKey = new HashMap<>();
        map.entrySet().forEach(entry -> byKey.put(texts.keyFingerprint(shape, entry.getKey()), entry));
        return allRows(rendered, byKey.size(), row -> {
            Map.Entry<?, ?> entry = byKey.get(fingerprint(row.child(FieldNames.KEY)));
            return entry != null
                    && isAsRendered(
                            row.child(FieldNames.VALUE),
                            shape.value(),
                            entry.getValue(),
                            rules.row(entry.getKey(), entry.getKey()));
        });
    }

    private boolean entry(RenderedField rendered, EntryShape shape, @Nullable Object value, PathRules rules) {
        Map.Entry<?, ?> entry = value instanceof Map.Entry<?, ?> present ? present : shape.create(null, null);
        return isAsRendered(rendered.child(FieldNames.KEY), shape.key(), entry.getKey(), rules.part(FieldNames.KEY))
                && isAsRendered(
                        rendered.child(FieldNames.VALUE),
                        shape.value(),
                        entry.getValue(),
                        rules.part(FieldNames.VALUE));
    }

    private boolean allRows(RenderedField collection, int storedSize, Predicate<RenderedField> isAsRendered) {
        steps += storedSize + collection.size();
        List<RenderedField> rows = collection.rows(afterLastPost);
        return (!collection.is(FieldFlag.COMPLETE) || rows.size() == storedSize)
                && rows.stream().allMatch(isAsRendered);
    }
}
