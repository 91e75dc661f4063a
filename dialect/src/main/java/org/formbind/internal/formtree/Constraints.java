package org.formbind.internal.formtree;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.formbind.internal.shape.FieldDeclaration;
import org.formbind.internal.shape.FieldDeclaration.Rule;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ObjectUtils;

/**
 * Reads the constraints of a value that a browser can check too, such as {@code @Min} and {@code @Size}. The annotations are read by name, so
 * that no validator is needed. Those of other groups than the default, or that no {@code @Valid} leads to, may never be checked and are left
 * out.
 */
public final class Constraints {
    public static final Constraints NONE = new Constraints(List.of(), null, false);

    /** Of a value that is validated, and has no constraints of its own. */
    public static final Constraints VALID = new Constraints(List.of(), null, true);

    /** A browser rounds a longer bound. */
    private static final int EXACT_DIGITS = 15;

    private static final String DEFAULT_GROUP = "jakarta.validation.groups.Default";
    private static final Map<Property, Constraints> BY_PROPERTY = new ConcurrentReferenceHashMap<>();

    private final boolean cascades;
    private final List<Constraints> arguments;
    private boolean notNull;
    private boolean notEmpty;
    private @Nullable BigDecimal min;
    private @Nullable BigDecimal max;
    private boolean minExcluded;
    private boolean maxExcluded;
    private boolean email;
    private boolean mustBeTrue;
    private @Nullable String pattern;
    private int wholeDigits = -1;
    private int fractionDigits = -1;
    private int minSize;
    private int maxSize = Integer.MAX_VALUE;

    /** Reads the annotations of a declaration. {@code validated} says that the value is validated without a mark. */
    public Constraints(List<Annotation> annotations, @Nullable AnnotatedType type, boolean validated) {
        this.cascades = validated
                || annotations.stream()
                        .anyMatch(annotation ->
                                annotation.annotationType().getName().equals("jakarta.validation.Valid"));
        this.arguments = type instanceof AnnotatedParameterizedType generic
                ? Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .map(argument -> new Constraints(List.of(argument.getAnnotations()), argument, cascades))
                        .toList()
                : List.of();
        annotations.stream().filter(Constraints::isInDefaultGroup).forEach(this::read);
        if (wholeDigits >= 0 && wholeDigits + fractionDigits <= EXACT_DIGITS) {
            BigDecimal largest = BigDecimal.TEN.pow(wholeDigits).subtract(BigDecimal.ONE.movePointLeft(fractionDigits));
            raiseMin(largest.negate(), true);
            lowerMax(largest, true);
        }
    }

    /** For a field that is declared at run time. Its rules are checked whether or not anything is validated. */
    private Constraints(FieldDeclaration field, boolean ofList) {
        this.cascades = false;
        this.arguments = ofList ? List.of(new Constraints(field, false)) : List.of();
        boolean required = field.get(Rule.REQUIRED) != null && ofList == field.list();
        boolean box = field.type() == Boolean.class && !ofList && field.get(Rule.OPTIONS) == null;
        this.mustBeTrue = required && box;
        this.notEmpty = required && !box;
        if (!ofList) {
            this.min = field.get(Rule.MIN) instanceof BigDecimal bound ? bound : null;
            this.max = field.get(Rule.MAX) instanceof BigDecimal bound ? bound : null;
            this.maxSize = field.get(Rule.MAX_LENGTH) instanceof Integer most ? most : maxSize;
            this.pattern = field.get(Rule.PATTERN) instanceof Pattern regex ? BrowserPattern.of(regex.pattern()) : null;
        }
    }

    /** Whether a property has a constraint of the default group. */
    public static boolean areDeclaredOn(Property property) {
        return property.annotations().stream().anyMatch(Constraints::isInDefaultGroup);
    }

    /** Whether validation goes on into the value. */
    public boolean cascades() {
        return cascades;
    }

    /** Whether a blank control is sure to be refused. Blank text is empty, but not null. */
    public boolean refusesBlank(boolean text) {
        return notEmpty || (notNull && !text);
    }

    /** The lowest number that a control may hold. A browser knows no excluded bound, so a decimal's is let through. */
    public @Nullable BigDecimal min(boolean whole) {
        if (min == null || !whole) {
            return min;
        }
        return minExcluded
                ? min.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE)
                : min.setScale(0, RoundingMode.CEILING);
    }

    public @Nullable BigDecimal max(boolean whole) {
        if (max == null || !whole) {
            return max;
        }
        return maxExcluded
                ? max.setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE)
                : max.setScale(0, RoundingMode.FLOOR);
    }

    public boolean isEmail() {
        return email;
    }

    public boolean mustBeTrue() {
        return mustBeTrue;
    }

    /** The value of a {@code pattern} attribute; null unless JavaScript reads it as Java does. */
    public @Nullable String pattern() {
        return pattern;
    }

    /** The most digits after the point; -1 for any. */
    public int fractionDigits() {
        return fractionDigits;
    }

    public int minSize() {
        return minSize;
    }

    public int maxSize() {
        return maxSize;
    }

    Constraints of(Property property) {
        FieldDeclaration field = property.declaration();
        if (field != null) {
            return new Constraints(field, field.list());
        }

        // This map's computeIfAbsent takes a lock even for a known key.
        Constraints known = cascades ? BY_PROPERTY.get(property) : NONE;
        return known != null
                ? known
                : BY_PROPERTY.computeIfAbsent(
                        property, unused -> new Constraints(property.annotations(), property.annotatedType(), false));
    }

    Constraints key() {
        return arguments.size() == 2 ? arguments.get(0) : NONE;
    }

    Constraints element() {
        return !arguments.isEmpty() ? arguments.get(arguments.size() - 1) : cascades ? VALID : NONE;
    }

    private void read(Annotation annotation) {
        String name = annotation.annotationType().getSimpleName();
        boolean inclusive = !Objects.equals(AnnotationUtils.getValue(annotation, "inclusive"), false);
        switch (name) {
            case "NotNull" -> notNull = true;
            case "NotBlank", "NotEmpty" -> notEmpty = true;
            case "Min", "DecimalMin" -> raiseMin(number(annotation, "value"), inclusive);
            case "Max", "DecimalMax" -> lowerMax(number(annotation, "value"), inclusive);
            case "Positive", "PositiveOrZero" -> raiseMin(BigDecimal.ZERO, name.endsWith("OrZero"));
            case "Negative", "NegativeOrZero" -> lowerMax(BigDecimal.ZERO, name.endsWith("OrZero"));
            case "Range" -> {
                raiseMin(number(annotation, "min"), true);
                lowerMax(number(annotation, "max"), true);
            }
            case "Size", "Length" -> {
                minSize = number(annotation, "min").intValue();
                maxSize = number(annotation, "max").intValue();
            }
            case "Email" -> email = true;
            case "AssertTrue" -> mustBeTrue = true;
            case "Pattern" ->
                pattern = ObjectUtils.isEmpty(AnnotationUtils.getValue(annotation, "flags"))
                        ? BrowserPattern.of(String.valueOf(AnnotationUtils.getValue(annotation, "regexp")))
                        : null;
            case "Digits" -> {
                wholeDigits = number(annotation, "integer").intValue();
                fractionDigits = number(annotation, "fraction").intValue();
            }
            default -> {}
        }
    }

    private void raiseMin(BigDecimal bound, boolean inclusive) {
        if (min == null || bound.compareTo(min) > 0) {
            min = bound;
            minExcluded = !inclusive;
        }
    }

    private void lowerMax(BigDecimal bound, boolean inclusive) {
        if (max == null || bound.compareTo(max) < 0) {
            max = bound;
            maxExcluded = !inclusive;
        }
    }

    private static BigDecimal number(Annotation annotation, String attribute) {
        return new BigDecimal(String.valueOf(AnnotationUtils.getValue(annotation, attribute)));
    }

    private static boolean isInDefaultGroup(Annotation annotation) {
        String name = annotation.annotationType().getName();
        return (name.startsWith("jakarta.validation.constraints.")
                        || name.startsWith("org.hibernate.validator.constraints."))
                && AnnotationUtils.getValue(annotation, "groups") instanceof Class<?>[] groups
                && coversDefaultGroup(List.of(groups));
    }

    /** Whether a list of validation groups includes the default one, as an empty list does. */
    public static boolean coversDefaultGroup(List<?> groups) {
        return groups.isEmpty()
                || groups.stream()
                        .anyMatch(group ->
                                group instanceof Class<?> type && type.getName().equals(DEFAULT_GROUP));
    }
}
