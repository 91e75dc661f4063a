package org.formbind.internal.initbinder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/**
 * Applies the binder's allowed and disallowed fields. It matches them against the resolved path, so that no other
 * spelling of a name gets past them.
 */
public final class AllowedFields {

    /** How many levels below a value to look for a field that a pattern names. Types can be recursive. */
    private static final int LOOKAHEAD = 5;

    /** Spring 7.1 deprecates disallowed fields for removal. Where the getter is gone, none can have been set. */
    private static final @Nullable Method GET_DISALLOWED =
            ReflectionUtils.findMethod(DataBinder.class, "getDisallowedFields");

    /** A wildcard that could end inside a subscript. */
    private static final Pattern INNER_WILDCARD = Pattern.compile("\\*(?!\\.|$)");

    private final String[] allowed;
    private final String[] disallowed;
    private final boolean declarative;

    private AllowedFields(String[] allowed, String[] disallowed, boolean declarative) {
        this.allowed = allowed;
        // The brackets of tools[] are dropped when a name is read.
        this.disallowed = Arrays.stream(disallowed)
                .map(pattern -> folded(pattern.replaceFirst("\\[]$", "")))
                .toArray(String[]::new);
        this.declarative = declarative;
    }

    /** Returns null if the binder lets every field be bound. */
    static @Nullable AllowedFields of(DataBinder binder) {
        String[] allowed = requireNonNullElse(binder.getAllowedFields(), new String[0]);
        String[] disallowed = GET_DISALLOWED != null
                        && ReflectionUtils.invokeMethod(GET_DISALLOWED, binder) instanceof String[] patterns
                ? patterns
                : new String[0];
        return allowed.length + disallowed.length == 0 && !binder.isDeclarativeBinding()
                ? null
                : new AllowedFields(allowed, disallowed, binder.isDeclarativeBinding());
    }

    /** Judges a name that is no property's. */
    public boolean allowsName(String name) {
        return !isDisallowed(name) && (allowed.length == 0 || isAllowed(name));
    }

    boolean dependsOnSubscripts() {
        for (String pattern : requireNonNull(StringUtils.concatenateStringArrays(allowed, disallowed))) {
            String rest = pattern.replace("[*]", "#");
            if (rest.indexOf('[') >= 0
                    || rest.indexOf(']') >= 0
                    || (rest.indexOf('*') >= 0 && INNER_WILDCARD.matcher(rest).find())) {
                return true;
            }
        }
        return false;
    }

    /** {@code declared} says that only constructors' parameters lead to the path. */
    boolean allows(String path, Shape shape, boolean declared) {
        return !isDisallowed(path) && (isOpen(declared) || anyBelow(path, shape, LOOKAHEAD, this::leadsToAllowed));
    }

    boolean allowsReplacing(String path, Shape shape, boolean declared) {
        return (isOpen(declared) || isAllowed(path))
                && !anyBelow(path, shape, LOOKAHEAD, (below, unused) -> isDisallowed(below));
    }

    private boolean isOpen(boolean declared) {
        return declarative ? declared : allowed.length == 0;
    }

    private boolean leadsToAllowed(String path, Shape shape) {
        boolean leaf = shape.isLeaf();
        return !isDisallowed(path)
                && (isAllowed(path)
                        || (!leaf && Arrays.stream(allowed).anyMatch(pattern -> mayContinue(pattern, path))));
    }

    /** Whether the pattern spells out the path and goes on below it. */
    private static boolean mayContinue(String pattern, String path) {
        for (int end = 1; end < pattern.length(); end++) {
            if (NameScanner.isBoundary(pattern, end)
                    && PatternMatchUtils.simpleMatch(pattern.substring(0, end), path)) {
                return true;
            }
        }
        return false;
    }

    /** An allowed collection of single values allows its rows, as {@code tags} allows {@code tags[0]}. */
    private boolean isAllowed(String path) {
        if (PatternMatchUtils.simpleMatch(allowed, path)) {
            return true;
        }
        for (int open = path.indexOf('['); open > 0 && path.endsWith("]"); open = path.indexOf('[', open + 1)) {
            if (path.indexOf("].", open) < 0 && PatternMatchUtils.simpleMatch(allowed, path.substring(0, open))) {
                return true;
            }
        }
        return false;
    }

    /** What is inside a disallowed value is never visited. A pattern may also leave the subscripts out. */
    private boolean isDisallowed(String path) {
        if (disallowed.length == 0) {
            return false;
        }
        String folded = folded(path);
        return PatternMatchUtils.simpleMatch(disallowed, folded)
                || (folded.indexOf('[') >= 0
                        && PatternMatchUtils.simpleMatch(disallowed, ErrorPaths.withoutSubscripts(folded)));
    }

    private static boolean anyBelow(String path, Shape declared, int levels, BiPredicate<String, Shape> test) {
        Shape shape = declared.unwrapped();
        if (test.test(path, shape)) {
            return true;
        }
        return switch (shape.sort()) {
            case KINDS -> shape.kinds().stream().anyMatch(kind -> anyBelow(path, kind.shape(), levels, test));
            case BEAN, ENTRY ->
                levels > 0
                        && requireNonNull(shape.asBeanOrEntry()).properties().stream()
                                .filter(Property::isBindable)
                                .anyMatch(one ->
                                        anyBelow(FieldNames.member(path, one.name()), one.shape(), levels - 1, test));
            case LIST, MAP ->
                levels > 0 && anyBelow(FieldNames.row(path, "0"), requireNonNull(shape.row()), levels - 1, test);
            case SCALAR, FILE, ANY, OPTIONAL -> false;
        };
    }

    private static String folded(String path) {
        return path.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
