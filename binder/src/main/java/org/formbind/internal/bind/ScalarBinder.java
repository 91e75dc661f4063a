package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.text.Codec;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TimeText;
import org.formbind.internal.text.Words;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.util.ClassUtils;

/** Binds the values that are read from text. */
record ScalarBinder(Binding binding) {
    private static final List<String> TIME_CONTROLS = List.of("date", "time", "datetime-local");

    /** Reads one text as a whole value of any shape. */
    void read(Shape shape, Spot at) {
        Node node = at.node;
        binding.offers.checkValue(shape, at);
        if (binding.staleness.settles(shape, at)) {
            return;
        }
        try {
            if (node.hasText()) {
                withText(shape, at);
            } else if (node.isJsonContainer()) {
                mismatch(shape, at, null);
            } else {
                withoutText(shape, at);
            }
        } catch (IllegalArgumentException | TypeMismatchException e) {
            mismatch(shape, at, e);
        }
    }

    /** Whether a value of this shape can be read from the text. */
    boolean canRead(Shape shape, String text, @Nullable PropertyEditor editor) {
        Codec codec = shape.codec();
        try {
            return (editor != null ? edit(editor, shape, text) : codec == null ? null : codec.read(text)) != null;
        } catch (IllegalArgumentException | TypeMismatchException e) {
            return false;
        }
    }

    private void withText(Shape shape, Spot at) {
        Node node = at.node;
        Codec codec = shape.codec();
        String text = ExactText.withPlainBreaks(node.hasSeveralTexts() ? oneOf(shape, node) : node.text());
        boolean fixed = node.kind() == Node.Kind.NUMBER || node.read(Companion.FIXED) != null;
        PropertyEditor editor = at.rule.editor(shape);
        if (editor != null && !(fixed && isNumberOrTime(codec))) {
            give(shape, at, text, shape.isBoolean() ? anyTrue(shape, node, editor) : edit(editor, shape, text));
        } else if (codec == null || !codec.canRead()) {
            withoutCodec(shape, at, text);
        } else if (node.hasSeveralTexts() && shape.isBoolean()) {
            give(shape, at, text, anyTrue(shape, node, null));
        } else {
            give(shape, at, text, fixed ? codec.readFixed(unmistakable(text, codec)) : codec.read(text));
        }
    }

    /** Spring joins the values of boxes that share a String. */
    private String oneOf(Shape shape, Node node) {
        return binding.isStock() && shape.type() == String.class ? String.join(",", node.texts()) : node.text();
    }

    private void withoutCodec(Shape shape, Spot at, String text) {
        if (shape.codec() != null) {
            throw new UnbuildableType(shape.type(), "Register a Converter from String, or declare another type.")
                    .at(binding.describe(at));
        }
        if (text.isBlank()) {
            at.set(null);
        } else {
            mismatch(shape, at, null);
        }
    }

    private void give(Shape shape, Spot at, String text, @Nullable Object value) {
        if (value != null) {
            Codec codec = shape.codec();
            binding.staleness.set(
                    shape, at, at.stored && codec != null && isUntouched(codec, text, at) ? at.current() : value);
        } else if (!text.isBlank() && isReference(shape)) {
            binding.errors.reject(at, shape, Mistake.UNKNOWN_ID);
        } else {
            blank(shape, at);
        }
    }

    /** A converter for entities answers null for an id that none has. */
    private static boolean isReference(Shape shape) {
        return shape.row() == null && !shape.type().isEnum() && !Shapes.isPlatformType(shape.type());
    }

    /** A blank box over null, or the text that a stored value was drawn as, however much its format leaves out. */
    private static boolean isUntouched(Codec codec, String text, Spot at) {
        boolean temporal = codec.kind() == ScalarKind.TEMPORAL;
        if (!temporal && !(codec.isCustom() && codec.kind().isNumber())) {
            return text.isEmpty() && at.current() == null;
        }
        Object current = at.current();
        return current == null
                ? text.isEmpty()
                : text.equals(codec.write(current))
                        || (temporal
                                && TIME_CONTROLS.stream()
                                        .anyMatch(control -> text.equals(TimeText.forControl(current, control))));
    }

    /** In a fixed format a dot is never a thousands separator, and an exponent says so in every locale. */
    private static String unmistakable(String text, Codec codec) {
        return codec.kind() == ScalarKind.WHOLE_NUMBER && text.indexOf('.') > 0 && text.matches("-?\\d+\\.\\d+")
                ? text + "e0"
                : text;
    }

    private static @Nullable Object anyTrue(Shape shape, Node node, @Nullable PropertyEditor editor) {
        Object value = null;
        IllegalArgumentException unreadable = null;
        for (String text : node.texts()) {
            try {
                Object one = editor != null
                        ? edit(editor, shape, text)
                        : requireNonNull(shape.codec()).read(text);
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

    private void withoutText(Shape shape, Spot at) {
        if (at.node.kind() == Node.Kind.NULL) {
            blank(shape, at);
        } else if (at.node.isMarked() && (shape.isBoolean() || !shape.type().isPrimitive())) {
            binding.staleness.set(shape, at, shape.isBoolean() ? false : null);
        }
    }

    private void blank(Shape shape, Spot at) {
        if (shape.absent() instanceof Number) {
            mismatch(shape, at, null);
        } else {
            binding.staleness.set(shape, at, shape.absent());
        }
    }

    private void mismatch(Shape shape, Spot at, @Nullable RuntimeException cause) {
        Codec codec = shape.codec();
        Words words = binding.errors.words;
        Supplier<String> hint =
                () -> codec == null ? words.get(Mistake.MISMATCH.word) : codec.hint(at.node.text(), words);
        binding.errors.reject(at, shape, Mistake.MISMATCH, hint, cause);
    }

    private static boolean isNumberOrTime(@Nullable Codec codec) {
        return codec != null && (codec.kind().isNumber() || codec.kind() == ScalarKind.TEMPORAL);
    }
}
