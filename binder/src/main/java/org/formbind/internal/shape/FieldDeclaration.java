package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.math.BigDecimal;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * What a property that is declared at run time has in place of a Java declaration and annotations.
 *
 * @param type that of the value, or of each element of a list
 */
public record FieldDeclaration(String name, Class<?> type, boolean list, Map<Rule, Object> rules)
        implements Serializable {

    /** What can be said of a field. */
    public enum Rule {
        LABEL,
        HELP,
        REQUIRED,
        MIN,
        MAX,
        MAX_LENGTH,
        PATTERN,
        OPTIONS,
        INITIAL
    }

    public FieldDeclaration(String name, Class<?> type, boolean list) {
        this(name, ClassUtils.resolvePrimitiveIfNecessary(type), list, Map.of());
        Shape shape = Shapes.using(null).of(type);
        check(
                shape.sort() == Shape.Sort.SCALAR || shape.asBean() != null,
                "cannot be a " + type.getSimpleName()
                        + ". Give a type that converts from text, with listOf for several");
    }

    /** A copy with one more rule, which is checked and given its usual form. */
    public FieldDeclaration with(Rule rule, Object value) {
        Map<Rule, Object> more = new EnumMap<>(Rule.class);
        more.putAll(rules);
        more.put(
                rule,
                switch (rule) {
                    case LABEL, HELP, REQUIRED -> value;
                    case MIN, MAX -> asBound(value);
                    case MAX_LENGTH, PATTERN -> asRuleOfText(value);
                    case OPTIONS -> asOptions(value);
                    case INITIAL -> requireNonNull(convert(value));
                });
        FieldDeclaration changed = new FieldDeclaration(name, type, list, more);
        Object min = changed.get(Rule.MIN);
        check(min == null || !changed.exceeds(min, Rule.MAX), "has a min above its max. Swap them");
        return changed;
    }

    public @Nullable Object get(Rule rule) {
        return rules.get(rule);
    }

    /** Whether a value lies beyond {@link Rule#MIN} or {@link Rule#MAX}. */
    @SuppressWarnings("unchecked") // A bound has the class of the values, or else both are numbers.
    public boolean exceeds(Object value, Rule bound) {
        Comparable<Object> limit = (Comparable<Object>) rules.get(bound);
        if (limit == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            return limit != null;
        }
        int order = limit.compareTo(value instanceof Number ? new BigDecimal(value.toString()) : value);
        return bound == Rule.MIN ? order > 0 : order < 0;
    }

    /** The value as this field holds it. A list is copied, and null is an empty one. */
    @Nullable
    Object convert(@Nullable Object value) {
        if (!list) {
            return convertOne(value);
        }
        List<@Nullable Object> elements = new ArrayList<>();
        (value == null || value instanceof Iterable || value.getClass().isArray()
                        ? ListShape.elementsOf(value)
                        : List.of(value))
                .forEach(element -> elements.add(convertOne(element)));
        return elements;
    }

    private @Nullable Object convertOne(@Nullable Object value) {
        if (value == null || type.isInstance(value)) {
            return value;
        }
        TextCodec codec = Shapes.using(null).of(type).codec();
        try {
            Assert.isTrue(codec != null && BeanUtils.isSimpleValueType(value.getClass()), "No conversion");
            return requireNonNull(codec).readFixed(value.toString());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The field " + Quotes.of(name) + " cannot hold this "
                            + value.getClass().getSimpleName() + ". Give it a " + type.getSimpleName() + ".",
                    e);
        }
    }

    private Object asBound(Object bound) {
        boolean number = Number.class.isAssignableFrom(type);
        check(
                number || (TemporalAccessor.class.isAssignableFrom(type) && Comparable.class.isAssignableFrom(type)),
                "is a " + type.getSimpleName() + ", and only numbers, dates and times have a min or max. Remove it");
        return number ? new BigDecimal(bound.toString()) : requireNonNull(convertOne(bound));
    }

    private Object asRuleOfText(Object rule) {
        check(
                type == String.class,
                "is a " + type.getSimpleName() + ", and only a String has a length or a pattern. Remove it");
        check(!(rule instanceof Integer length) || length > 0, "can hold no text. Give it a length above 0");
        return rule instanceof String regex ? Pattern.compile(regex) : rule;
    }

    /** A list, or a map from option to label. */
    private Object asOptions(Object options) {
        if (options instanceof Map<?, ?> labels) {
            Map<@Nullable Object, Object> converted = new LinkedHashMap<>();
            labels.forEach((option, label) -> converted.put(convertOne(option), label));
            return converted;
        }
        return ListShape.elementsOf(options).stream()
                .<@Nullable Object>map(this::convertOne)
                .toList();
    }

    private void check(boolean fact, String problemAndFix) {
        Assert.isTrue(fact, () -> "The field " + Quotes.of(name) + " " + problemAndFix + ".");
    }
}
