package org.formbind.internal.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Shapes;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.text.BuiltInMessages;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.text.ScalarKind;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.UnreadableText;
import org.formbind.internal.text.ZonedText;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.util.ClassUtils;

/** Converts the values that are read from text: single values, and whatever else the application has a converter or editor for. */
record ValueConverter(PostConverter converter) {
    private static final List<ControlFormat> TIME_CONTROLS =
            List.of(ControlFormat.DATE, ControlFormat.TIME, ControlFormat.DATETIME);

    /** Options that stand for no entity, by custom. */
    private static final Set<String> NO_ID = Set.of("0", "-1");

    static boolean standsForNoEntity(String text) {
        return text.isBlank() || NO_ID.contains(text);
    }

    void convert(Shape shape, FieldChange change) {
        PostedField node = change.posted();
        if (converter.edits.skipsUnedited(shape, change)) {
            return;
        }
        try {
            if (node.hasText()) {
                withText(shape, change);
            } else if (node.isJsonContainer()) {
                mismatch(shape, change, null);
            } else {
                withoutText(shape, change);
            }
        } catch (IllegalArgumentException | TypeMismatchException e) {
            mismatch(shape, change, e);
        }
    }

    /** Gives a field the value that the user entered, unless someone else has changed it too. */
    void set(Shape shape, FieldChange change, @Nullable Object value) {
        if (converter.edits.mayWrite(shape, change, value)) {
            change.setValue(value);
        }
    }

    /** Whether a value of this shape can be read from the text. */
    boolean canRead(Shape shape, String text, @Nullable PropertyEditor editor) {
        return (editor != null || shape.codec() != null)
                && UnreadableText.orNull(() -> readOne(shape, text, editor)) != null;
    }

    private void withText(Shape shape, FieldChange change) {
        TextCodec codec = shape.codec();
        String text = textOf(shape, change.posted());
        if ((codec == null || !codec.canRead()) && change.rules().editor(shape) == null) {
            withoutCodec(shape, change, text);
            return;
        }
        Object value = read(shape, change.posted(), text, change.rules());
        if (value != null) {
            boolean untouched = change.isStored()
                    && codec != null
                    && mayBeUntouched(codec, text)
                    && isUntouched(shape, change, text);
            set(shape, change, untouched ? change.current() : value);
        } else if (!standsForNoEntity(text) && isReference(shape)) {
            converter.errors.reject(change, shape, ErrorCode.UNKNOWN_ID);
        } else {
            blank(shape, change);
        }
    }

    private static @Nullable Object read(Shape shape, PostedField node, String text, PathRules rule) {
        TextCodec codec = shape.codec();
        boolean fixed = node.syntax() == PostedField.Syntax.NUMBER || node.read(MetadataField.FIXED) != null;
        Object zoned = node.size() > 1 && node.read(MetadataField.UNTOUCHED) != null
                ? ZonedText.edited(requireNonNullElse(node.read(MetadataField.EXACT), ""), text, shape.type())
                : null;
        if (zoned != null) {
            return zoned;
        }
        PropertyEditor editor = rule.editorFor(shape, text);
        boolean isNumberOrTime = codec != null && (codec.kind().isNumber() || codec.kind() == ScalarKind.TEMPORAL);
        if (editor != null && fixed && isNumberOrTime && !(shape.type() == Date.class && writes(editor, text))) {
            editor = null;
        }
        if (shape.isBoolean() && node.hasSeveralTexts()) {
            return anyTrue(shape, node, editor);
        }
        return editor == null && fixed
                ? requireNonNull(codec).readFixed(unmistakable(text, codec))
                : readOne(shape, text, editor);
    }

    /** Whether the editor gives this very text for some value. */
    private static boolean writes(PropertyEditor editor, String text) {
        Object value = UnreadableText.orNull(() -> PropertyEditors.read(editor, text));
        return value != null && text.equals(PropertyEditors.write(editor, value));
    }

    /** Spring joins the values of boxes that share a String. */
    private String textOf(Shape shape, PostedField node) {
        boolean joins = node.hasSeveralTexts()
                && shape.type() == String.class
                && (converter.isSpringCompatible() || node.read(MetadataField.JOINED) != null);
        return ExactText.withPlainBreaks(joins ? String.join(",", node.texts()) : node.text());
    }

    private void withoutCodec(Shape shape, FieldChange change, String text) {
        if (shape.codec() != null) {
            throw new UnbuildableType(shape.type(), "Register a Converter from String, or declare another type.");
        }
        if (text.isBlank()) {
            change.setValue(null);
        } else {
            mismatch(shape, change, null);
        }
    }

    /** A converter for entities answers null for an id that none has. */
    private static boolean isReference(Shape shape) {
        return shape.row() == null && !shape.type().isEnum() && !Shapes.isPlatformType(shape.type());
    }

    private static boolean mayBeUntouched(TextCodec codec, String text) {
        return text.isEmpty()
                || codec.kind() == ScalarKind.TEMPORAL
                || (codec.isCustom() && codec.kind().isNumber());
    }

    /**
     * Whether the text is what the stored value was rendered as. That value then stays, with any digits that its format
     * leaves out.
     */
    private boolean isUntouched(Shape shape, FieldChange change, String text) {
        TextCodec codec = requireNonNull(shape.codec());
        Object current = change.current();
        if (current == null || text.isEmpty()) {
            return current == null && text.isEmpty();
        }
        if (text.equals(codec.write(current)) || (current instanceof Date && text.equals(current.toString()))) {
            return true;
        }
        DisplayTexts display = new DisplayTexts(converter.shapes, converter.rules.editors());
        return codec.kind() == ScalarKind.TEMPORAL
                && change.posted().read(MetadataField.UNTOUCHED) == null
                && TIME_CONTROLS.stream()
                        .anyMatch(control -> text.equals(display.as(
                                control, shape, current, change.rules().editor(shape))));
    }

    /** Adds an exponent to a text such as {@code 1.000}, so that no locale takes its dot for a thousands separator. */
    private static String unmistakable(String text, TextCodec codec) {
        return codec.kind() == ScalarKind.WHOLE_NUMBER && text.indexOf('.') > 0 && text.matches("-?\\d+\\.\\d+")
                ? text + "e0"
                : text;
    }

    private static @Nullable Object anyTrue(Shape shape, PostedField node, @Nullable PropertyEditor editor) {
        Object value = null;
        IllegalArgumentException unreadable = null;
        for (String text : node.texts()) {
            try {
                Object one = readOne(shape, text, editor);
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

    private static @Nullable Object readOne(Shape shape, String text, @Nullable PropertyEditor editor) {
        if (editor == null) {
            return requireNonNull(shape.codec()).read(text);
        }
        Object value = PropertyEditors.read(editor, text);
        return value == null || ClassUtils.isAssignableValue(shape.type(), value)
                ? value
                : new SimpleTypeConverter().convertIfNecessary(value, shape.type());
    }

    private void withoutText(Shape shape, FieldChange change) {
        if (change.posted().syntax() == PostedField.Syntax.NULL) {
            blank(shape, change);
        } else if (change.posted().isMarked()
                && (shape.isBoolean() || !shape.type().isPrimitive())) {
            set(shape, change, shape.isBoolean() ? false : null);
        }
    }

    private void blank(Shape shape, FieldChange change) {
        if (shape.absent() instanceof Number) {
            mismatch(shape, change, null);
        } else {
            set(shape, change, shape.absent());
        }
    }

    private void mismatch(Shape shape, FieldChange change, @Nullable RuntimeException cause) {
        TextCodec codec = shape.codec();
        BuiltInMessages messages = converter.errors.messages();
        Supplier<String> hint = () -> codec == null
                ? messages.get(ErrorCode.MISMATCH.messageKey())
                : codec.hint(change.posted().text(), messages);
        converter.errors.reject(change, shape, ErrorCode.MISMATCH, hint, cause);
    }
}
