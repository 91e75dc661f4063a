package org.formbind.internal.result;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.text.ScalarKind;
import org.jspecify.annotations.Nullable;

/**
 * The shape and the value that an error path such as {@code prices[it's]} leads to, and that path in its usual
 * spelling.
 */
record ResolvedPath(String path, Shape shape, @Nullable Object value) {
    private static final Set<ScalarKind> MAY_HOLD_BRACKETS =
            EnumSet.of(ScalarKind.TEXT, ScalarKind.CHARACTER, ScalarKind.TEMPORAL, ScalarKind.OTHER);

    /**
     * Follows a path from here. A key may hold any character, so the map's own keys decide where a subscript ends.
     *
     * @return null if the path leads nowhere in the type
     */
    @Nullable
    ResolvedPath follow(String rest, Shapes shapes, ElementIndex elements) {
        ResolvedPath at = this;
        int offset = 0;
        while (offset < rest.length()) {
            Object content = Shape.unwrap(at.value);
            Shape actual = shapes.refine(at.shape.unwrapped(), content);
            offset += rest.charAt(offset) == '.' ? 1 : 0;
            String declared = declaredNameAt(rest, offset, actual);
            boolean subscript = declared == null && rest.startsWith("[", offset);
            int end = declared != null
                    ? offset + declared.length()
                    : subscript ? subscriptEnd(rest, offset, actual, content) : NameScanner.endOfMember(rest, offset);
            if (end < 0) {
                return null;
            }
            String step = subscript ? rest.substring(offset + 1, end - 1) : rest.substring(offset, end);
            at = switch (actual.sort()) {
                case BEAN, KINDS, ENTRY ->
                    subscript ? null : at.member(requireNonNull(actual.asBeanOrEntry()), content, step);
                case LIST -> subscript ? at.element((ListShape) actual, elements.of(content), step) : null;
                case MAP -> subscript ? at.entry((MapShape) actual, content, step) : null;
                case SCALAR, FILE, ANY, OPTIONAL -> null;
            };
            if (at == null) {
                return null;
            }
            offset = end;
        }
        return at;
    }

    /** The longest name of a field that is declared at run time and stands at this offset. Such a name may hold any character. */
    private static @Nullable String declaredNameAt(String rest, int offset, Shape shape) {
        return shape instanceof BeanShape bean && bean.isDeclaredMap()
                ? bean.properties().stream()
                        .map(Property::name)
                        .filter(name -> !name.isEmpty()
                                && rest.startsWith(name, offset)
                                && NameScanner.isBoundary(rest, offset + name.length()))
                        .max(Comparator.comparingInt(String::length))
                        .orElse(null)
                : null;
    }

    private @Nullable ResolvedPath member(BeanShape bean, @Nullable Object content, String name) {
        Property property = bean.property(name) != null ? bean.property(name) : bean.renamedTo(name);
        Object held = property == null || content == null ? null : property.get(content);
        return property == null ? null : new ResolvedPath(FieldNames.member(path, name), property.shape(), held);
    }

    private @Nullable ResolvedPath element(ListShape list, List<?> elements, String subscript) {
        int position = RowTokens.position(unquoted(subscript));

        Object held = position >= 0 && position < elements.size() ? elements.get(position) : null;
        return position < 0 ? null : new ResolvedPath(ErrorPaths.element(path, position), list.element(), held);
    }

    private ResolvedPath entry(MapShape map, @Nullable Object content, String subscript) {
        Object key = keyIn(map, content, subscript);
        Object held = key != null && content instanceof Map<?, ?> entries ? entries.get(key) : null;
        return new ResolvedPath(ErrorPaths.element(path, key != null ? key : unquoted(subscript)), map.value(), held);
    }

    /** The end of the longest subscript that is a key of the map, or else of the shortest. */
    private static int subscriptEnd(String rest, int open, Shape actual, @Nullable Object content) {
        // Trying a longer subscript costs a failed conversion, and a number or a constant has no bracket in it.
        MapShape map = actual instanceof MapShape shape
                        && content instanceof Map<?, ?> entries
                        && !entries.isEmpty()
                        && MAY_HOLD_BRACKETS.contains(shape.keyCodec().kind())
                ? shape
                : null;
        int end = -1;
        for (int close = rest.indexOf(']', open); close >= 0; close = rest.indexOf(']', close + 1)) {
            if (NameScanner.isBoundary(rest, close + 1)
                    && (end < 0 || (map != null && keyIn(map, content, rest.substring(open + 1, close)) != null))) {
                end = close + 1;
            }
        }
        return end;
    }

    private static @Nullable Object keyIn(MapShape shape, @Nullable Object content, String subscript) {
        if (!(content instanceof Map<?, ?> map)) {
            return null;
        }
        for (String text : List.of(subscript, unquoted(subscript))) {
            Object key = shape.keyCodec().keyOrNull(text);
            if (key != null && map.containsKey(key)) {
                return key;
            }
        }
        return shape.keyCodec().kind() == ScalarKind.TEXT
                        || shape.keyCodec().kind().isNumber()
                ? null
                : map.keySet().stream()
                        .filter(key -> subscript.equals(String.valueOf(key)))
                        .findFirst()
                        .orElse(null);
    }

    private static String unquoted(String text) {
        boolean quoted = text.length() > 1
                && (text.charAt(0) == '\'' || text.charAt(0) == '"')
                && text.endsWith(text.substring(0, 1));
        return quoted ? text.substring(1, text.length() - 1) : text;
    }
}
