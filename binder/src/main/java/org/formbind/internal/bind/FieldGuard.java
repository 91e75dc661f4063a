package org.formbind.internal.bind;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;
import org.springframework.validation.DataBinder;

/** Judges allowed and disallowed fields on the resolved path, so that no other spelling gets past them. */
public final class FieldGuard {
    /** How far below a value the guard looks for a field that a pattern names. Types can be recursive. */
    private static final int LOOKAHEAD = 5;

    private final String[] allowed;
    private final String[] disallowed;
    private final boolean declarative;

    private FieldGuard(String[] allowed, String[] disallowed, boolean declarative) {
        this.allowed = allowed;
        this.disallowed = Arrays.stream(disallowed).map(FieldGuard::folded).toArray(String[]::new);
        this.declarative = declarative;
    }

    /** The guard that a binder asks for, or null if everything may be bound. */
    static @Nullable FieldGuard of(DataBinder binder) {
        String[] allowed = requireNonNullElse(binder.getAllowedFields(), new String[0]);
        String[] disallowed = requireNonNullElse(binder.getDisallowedFields(), new String[0]);
        return allowed.length + disallowed.length == 0 && !binder.isDeclarativeBinding()
                ? null
                : new FieldGuard(allowed, disallowed, binder.isDeclarativeBinding());
    }

    /** Whether the post may change the value here, or something inside it. A moved row is judged in both places. */
    boolean admits(Trail trail, Shape shape) {
        return inBothPlaces(
                trail,
                path -> !isDisallowed(path)
                        && (isOpen(trail) || anyBelow(path, shape, LOOKAHEAD, this::leadsToAllowed)));
    }

    /** Whether the post may put another value here as a whole, which changes every field inside. */
    boolean admitsWhole(Trail trail, Shape shape) {
        return inBothPlaces(
                trail,
                path -> (isOpen(trail) || isAllowed(path))
                        && !anyBelow(path, shape, LOOKAHEAD, (below, unused) -> isDisallowed(below)));
    }

    private static boolean inBothPlaces(Trail trail, Predicate<String> test) {
        String path = trail.path();
        String former = trail.formerPath();
        return test.test(path) && (former.equals(path) || test.test(former));
    }

    private boolean isOpen(Trail trail) {
        return declarative ? trail.isDeclared() : allowed.length == 0;
    }

    private boolean leadsToAllowed(String path, Shape shape) {
        boolean leaf = shape instanceof ScalarShape || shape instanceof FileShape;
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
        if (levels > 0 && shape instanceof BeanShape bean) {
            return bean.properties().stream()
                    .filter(Property::isBindable)
                    .anyMatch(property ->
                            anyBelow(Names.member(path, property.name()), property.shape(), levels - 1, test));
        }
        Shape row =
                shape instanceof ListShape list ? list.element() : shape instanceof MapShape map ? map.value() : null;
        return levels > 0 && row != null && anyBelow(Names.row(path, "0"), row, levels - 1, test);
    }

    private static String folded(String path) {
        return path.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }
}
