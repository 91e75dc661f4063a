package org.formbind.internal.bind;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.util.ClassUtils;

/** Binds the values that are read from text. */
record ScalarBinder(Binding binding) {
    private static final List<String> TIME_CONTROLS = List.of("date", "time", "datetime-local");

    @Nullable
    Object bind(Shape shape, Node node, @Nullable Object current) {
        if (node.isJsonContainer()) {
            return mismatch(shape, node, null);
        }
        if (!node.hasText()) {
            return withoutText(shape, node);
        }
        try {
            return read(shape, node, current);
        } catch (IllegalArgumentException | TypeMismatchException e) {
            return mismatch(shape, node, e);
        }
    }

    /**
     * The value of the usual field: one text for a new object, which no rule of the application concerns and which
     * converts. Every other field gets {@link Binding#KEEP}, and takes the way that knows its path.
     */
    static Object readUsual(Shape shape, Node node) {
        String[] texts = node.texts();
        if (shape instanceof ScalarShape scalar
                && scalar.codec().isStock()
                && texts.length == 1
                && node.size() == 0
                && node.malformedName() == null
                && !isJsonFraction(scalar, node)) {
            try {
                return requireNonNullElse(scalar.codec().read(ExactText.withPlainBreaks(texts[0])), Binding.KEEP);
            } catch (IllegalArgumentException e) {
                return Binding.KEEP;
            }
        }
        return Binding.KEEP;
    }

    /** Only the locale of typed text can make a dot a thousands separator. */
    private static boolean isJsonFraction(ScalarShape shape, Node node) {
        return node.kind() == Node.Kind.NUMBER
                && shape.codec().kind() != ScalarKind.DECIMAL
                && !Tokens.isNumber(node.text());
    }

    private @Nullable Object read(Shape shape, Node node, @Nullable Object current) {
        String text = ExactText.withPlainBreaks(node.text());
        boolean fixed = node.kind() == Node.Kind.NUMBER || (node.size() > 0 && node.child(Names.FIXED) != null);
        PropertyEditor editor = binding.editorFor(shape);
        Codec codec = shape.codec();
        Object value;
        if (editor != null && !(fixed && isNumberOrTime(codec))) {
            value = shape.isBoolean() ? anyTrue(node, one -> edit(editor, shape, one)) : edit(editor, shape, text);
        } else if (codec == null) {
            return text.isBlank() ? null : mismatch(shape, node, null);
        } else if (!codec.canRead()) {
            throw new UnbuildableType(shape.type(), "Register a Converter from String, or declare another type.");
        } else if (shape.isBoolean()) {
            value = node.texts().length == 1 ? codec.read(text) : anyTrue(node, codec::read);
        } else {
            value = fixed ? codec.readFixed(unmistakable(text, codec)) : codec.read(text);
        }
        if (value == null) {
            return blank(shape, node);
        }
        return binding.trail.isStored() && codec != null && isUntouched(codec, text, current) ? current : value;
    }

    /** A blank box over null, or the text that a stored value was drawn as, however much its format leaves out. */
    private static boolean isUntouched(Codec codec, String text, @Nullable Object current) {
        if (current == null || codec.kind() == ScalarKind.TEXT) {
            return current == null && text.isEmpty();
        }
        if (codec.kind() == ScalarKind.TEMPORAL) {
            return text.equals(codec.write(current))
                    || TIME_CONTROLS.stream().anyMatch(control -> text.equals(TimeText.forControl(current, control)));
        }
        return codec.kind().isNumber() && codec.isCustom() && text.equals(codec.write(current));
    }

    /** In a fixed format a dot is never a thousands separator, and an exponent says so in every locale. */
    private static String unmistakable(String text, Codec codec) {
        return codec.kind() == ScalarKind.WHOLE_NUMBER && text.indexOf('.') > 0 && text.matches("-?\\d+\\.\\d+")
                ? text + "e0"
                : text;
    }

    private static @Nullable Object anyTrue(Node node, Function<String, @Nullable Object> reading) {
        Object value = null;
        IllegalArgumentException unreadable = null;
        for (String text : node.texts()) {
            try {
                Object one = reading.apply(text);
                if (Boolean.TRUE.equals(one)) {
                    return true;
                }
                value = value == null ? one : value;
            } catch (IllegalArgumentException e) {
                unreadable = e;
            }
        }
        if (unreadable != null) {
            throw unreadable;
        }
        return value;
    }

    private static @Nullable Object edit(PropertyEditor editor, Shape shape, String text) {
        Object value;
        try {
            editor.setAsText(text);
            value = editor.getValue();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(e);
        }
        return value == null || ClassUtils.isAssignableValue(shape.type(), value)
                ? value
                : new SimpleTypeConverter().convertIfNecessary(value, shape.type());
    }

    private @Nullable Object withoutText(Shape shape, Node node) {
        if (node.kind() == Node.Kind.NULL) {
            return blank(shape, node);
        }
        if (!node.isMarked()) {
            return Binding.KEEP;
        }
        return shape.isBoolean() ? false : shape.type().isPrimitive() ? Binding.KEEP : null;
    }

    private @Nullable Object blank(Shape shape, Node node) {
        return shape.absent() instanceof Number ? mismatch(shape, node, null) : shape.absent();
    }

    private Object mismatch(Shape shape, Node node, @Nullable RuntimeException cause) {
        Codec codec = shape.codec();
        Supplier<String> hint = () -> codec == null ? Mistake.MISMATCH.message : codec.hint(node.text());
        binding.errors.reject(node, shape, Mistake.MISMATCH, hint, cause);
        return Binding.KEEP;
    }

    private static boolean isNumberOrTime(@Nullable Codec codec) {
        return codec != null && (codec.kind().isNumber() || codec.kind() == ScalarKind.TEMPORAL);
    }
}
