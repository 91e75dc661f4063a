package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.PropertyCache;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.jspecify.annotations.Nullable;

/** Tells whether a stored value is still as the page rendered it, in every part that the page rendered. */
final class RenderedComparison {

    /** The most values that one post may have compared. Past it everything counts as changed, which gives a conflict. */
    private static final int MOST_STEPS = 4_000_000;

    /** Whether the page state's account of the object after the last post counts, or that before it. */
    final boolean afterLastPost;

    private final boolean withGeneratedValues;

    private final PropertyCache propertyCache = new PropertyCache();
    private int steps;

    /** {@code withGeneratedValues} is false to overlook versions and generated ids, which saving a draft changes. */
    RenderedComparison(boolean afterLastPost, boolean withGeneratedValues) {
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

    boolean isAsRendered(@Nullable RenderedField rendered, StoredValue stored) {
        return rendered == null
                || !stored.isReadable()
                || (takeStep()
                        && stored.has(fingerprint(rendered))
                        && (!hasParts(rendered) || partsAreAsRendered(rendered, stored)));
    }

    /** The same for one property of a bean. */
    boolean isAsRendered(RenderedField rendered, StoredValue bean, Property property) {
        boolean overlooked = !withGeneratedValues
                && (property.mapping().version() || property.mapping().generated());
        if (overlooked || !bean.isReadable(property)) {
            return true;
        }
        if (property.shape().isLeaf()) {
            return takeStep() && bean.has(property, fingerprint(rendered));
        }
        return isAsRendered(
                bean.isReadableInside(property) ? rendered : rendered.withoutChildren(), bean.member(property));
    }

    /** Whether a row of this collection showed nothing but the defaults of a new one. */
    boolean wasRenderedBlank(RenderedField row, StoredValue collection) {
        Shape shape = requireNonNull(collection.shape().row());
        StoredValue blank =
                collection.access().to(shape, shape.unwrapped().defaults(), new PathRules(BinderRules.NONE));
        return row.child(MetadataField.KIND.word()) == null && isAsRendered(row, blank);
    }

    private static boolean hasParts(RenderedField rendered) {
        return rendered.size() > 0 || rendered.is(FieldFlag.LISTED) || rendered.is(FieldFlag.CHOICES);
    }

    private boolean partsAreAsRendered(RenderedField rendered, StoredValue declared) {
        StoredValue stored = declared.shape().isUntyped() ? declared.withActualShape() : declared;
        return switch (stored.shape().sort()) {
            case SCALAR, FILE, ANY, OPTIONAL -> true;
            case BEAN, ENTRY -> bean(rendered, stored);
            case KINDS ->
                Fingerprints.matches(
                                fingerprint(rendered.child(MetadataField.KIND.word())),
                                ((KindsShape) stored.shape()).nameOfKind(stored.value()))
                        && bean(rendered, stored);
            case LIST -> rendered.is(FieldFlag.CHOICES) ? options(rendered, stored) : list(rendered, stored);
            case MAP -> map(rendered, stored);
        };
    }

    /** A kind that is an enum has no properties. */
    private boolean bean(RenderedField rendered, StoredValue stored) {
        BeanShape shape = stored.actualShape().asBeanOrEntry();
        if (shape == null) {
            return true;
        }
        StoredValue bean = stored.orNewBean(shape);
        steps += rendered.size();
        for (int i = 0; i < rendered.size(); i++) {
            RenderedField field = rendered.get(i);
            Property property = propertyCache.posted(shape, field.key(), i);
            // A blank bean that gives itself an id has another each time.
            if (property != null
                    && !(property.equals(shape.id()) && shape.assignsOwnId())
                    && !isAsRendered(field, bean, property)) {
                return false;
            }
        }
        return true;
    }

    private boolean options(RenderedField rendered, StoredValue list) {
        if (!list.isReadableAsText()) {
            return true;
        }
        List<?> elements = ListShape.elementsOf(list.value());
        Set<Long> chosen = rendered.chosen(afterLastPost);
        steps += elements.size() + chosen.size();
        Set<Long> stored = elements.stream()
                .map(element -> Fingerprints.ofOption(list.optionText(element)))
                .collect(Collectors.toSet());
        return rendered.is(FieldFlag.COMPLETE) ? stored.equals(chosen) : stored.containsAll(chosen);
    }

    private boolean list(RenderedField rendered, StoredValue list) {
        List<?> elements = ListShape.elementsOf(list.value());
        boolean[] taken = new boolean[elements.size()];
        return allRows(rendered, elements.size(), row -> {
            int position = row.position(afterLastPost);
            // A set may come back in any order, so its row is looked for everywhere, from where it stood.
            int tries = list.value() instanceof Set ? elements.size() : position < elements.size() ? 1 : 0;
            for (int i = 0; i < tries && takeStep(); i++) {
                int at = (position + i) % elements.size();
                if (!taken[at] && isAsRendered(row, list.row(at, elements.get(at)))) {
                    taken[at] = true;
                    return true;
                }
            }
            return false;
        });
    }

    private boolean map(RenderedField rendered, StoredValue map) {
        Map<Long, Map.Entry<?, ?>> byKey = new HashMap<>();
        map.asMap().entrySet().forEach(entry -> byKey.put(map.keyFingerprint(entry.getKey()), entry));
        return allRows(rendered, byKey.size(), row -> {
            Map.Entry<?, ?> entry = byKey.get(fingerprint(row.child(FieldNames.KEY)));
            return entry != null
                    && isAsRendered(row.child(FieldNames.VALUE), map.row(entry.getKey(), entry.getValue()));
        });
    }

    private boolean allRows(RenderedField collection, int storedSize, Predicate<RenderedField> isAsRendered) {
        steps += storedSize + collection.size();
        List<RenderedField> rows = collection.rows(afterLastPost);
        return (!collection.is(FieldFlag.COMPLETE) || rows.size() == storedSize)
                && rows.stream().allMatch(isAsRendered);
    }
}
