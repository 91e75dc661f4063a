package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.shape.Property;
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

    /** A property's value, where no check has anything to say and the text is read without fault. Else null: it takes a spot. */
    @Nullable
    Object readUnremarked(Spot bean, Property property, Node node) {
        Shape shape = property.shape();
        Codec codec = property.ordinaryCodec();
        if (codec == null || !node.isPlainText() || !binding.letsThrough(bean, property, node)) {
            return null;
        }
        Rule rule = bean.rule.member(property);
        String text = textOf(shape, node);
        try {
            return rule.admits(shape) && !(bean.stored && mayBeUntouched(codec, text))
                    ? convert(shape, node, text, rule)
                    : null;
        } catch (IllegalArgumentException | TypeMismatchException toBeReported) {
            return null;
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
        Codec codec = shape.codec();
        String text = textOf(shape, at.node);
        if ((codec == null || !codec.canRead()) && at.rule.editor(shape) == null) {
            withoutCodec(shape, at, text);
            return;
        }
        Object value = convert(shape, at.node, text, at.rule);
        if (value != null) {
            boolean untouched =
                    at.stored && codec != null && mayBeUntouched(codec, text) && isUntouched(codec, text, at.current());
            binding.staleness.set(shape, at, untouched ? at.current() : value);
        } else if (!text.isBlank() && isReference(shape)) {
            binding.errors.reject(at, shape, Mistake.UNKNOWN_ID);
        } else {
            blank(shape, at);
        }
    }

    private static @Nullable Object convert(Shape shape, Node node, String text, Rule rule) {
        Codec codec = shape.codec();
        boolean fixed = node.kind() == Node.Kind.NUMBER || node.read(Companion.FIXED) != null;
        PropertyEditor editor = fixed && isNumberOrTime(codec) ? null : rule.editorFor(shape, text);
        if (shape.isBoolean() && node.hasSeveralTexts()) {
            return anyTrue(shape, node, editor);
        }
        if (editor != null) {
            return edit(editor, shape, text);
        }
        return fixed
                ? requireNonNull(codec).readFixed(unmistakable(text, codec))
                : requireNonNull(codec).read(text);
    }

    /** Spring joins the values of boxes that share a String. */
    private String textOf(Shape shape, Node node) {
        boolean joins = node.hasSeveralTexts() && binding.isStock() && shape.type() == String.class;
        return ExactText.withPlainBreaks(joins ? String.join(",", node.texts()) : node.text());
    }

    private void withoutCodec(Shape shape, Spot at, String text) {
        if (shape.codec() != null) {
            throw new UnbuildableType(shape.type(), "Register a Converter from String, or declare another type.");
        }
        if (text.isBlank()) {
            at.set(null);
        } else {
            mismatch(shape, at, null);
        }
    }

    /** A converter for entities answers null for an id that none has. */
    private static boolean isReference(Shape shape) {
        return shape.row() == null && !shape.type().isEnum() && !Shapes.isPlatformType(shape.type());
    }

    private static boolean mayBeUntouched(Codec codec, String text) {
        return text.isEmpty()
                || codec.kind() == ScalarKind.TEMPORAL
                || (codec.isCustom() && codec.kind().isNumber());
    }

    /** A blank box over null, or the text that a stored value was drawn as, however much its format leaves out. */
    private static boolean isUntouched(Codec codec, String text, @Nullable Object current) {
        if (current == null || text.isEmpty()) {
            return current == null && text.isEmpty();
        }
        return text.equals(codec.write(current))
                || (codec.kind() == ScalarKind.TEMPORAL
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
