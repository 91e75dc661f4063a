package org.formbind.internal.convert;

import java.beans.PropertyEditor;
import java.util.stream.Stream;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Upload;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Converts uploads: as they are, or through the application's editor or converter. */
record FileConverter(PostConverter converter) {
    /** A browser cannot send a file again, so no file chosen leaves the one that is there. */
    void convert(Shape shape, FieldChange change) {
        PostedField node = change.posted();
        if (node.uploads().isEmpty() && !node.text().isBlank()) {
            // A form that is not multipart sends the file's name alone.
            converter.errors.reject(change, shape, ErrorCode.NO_FILE);
        }
        chosen(node).filter(shape.type()::isInstance).findFirst().ifPresent(change::setValue);
    }

    /** Deals with the uploads for a value that is no file itself. Tells whether nothing is left to read. */
    boolean converts(Shape shape, FieldChange change) {
        PostedField node = change.posted();
        Object file = chosen(node).findFirst().orElse(null);
        PropertyEditor editor = change.rules().editor(shape);
        if (shape.sort() == Shape.Sort.FILE || (shape.row() != null && editor == null && !isConverted(file, shape))) {
            return shape.row() != null && file == null && !node.hasText() && node.size() == 0;
        }
        if (file == null) {
            return !node.hasText() && node.size() == 0;
        }
        if (!converter.allowsReplacing(shape, change)) {
            return true;
        }
        try {
            Object value = editor == null ? null : edited(editor, file);
            if (value == null || !ClassUtils.isAssignableValue(shape.type(), value)) {
                value = converter.shapes.service().convert(file, shape.type());
            }
            change.setValue(value);
        } catch (RuntimeException e) {
            converter.errors.reject(change, shape, ErrorCode.STRAY_FILE, e);
        }
        return true;
    }

    /** Spring would wrap a file in any collection, so only the application's own converter makes a whole one. */
    private boolean isConverted(@Nullable Object file, Shape shape) {
        return file != null && TextCodec.convertsItself(converter.shapes.service(), file.getClass(), shape.type());
    }

    private static @Nullable Object edited(PropertyEditor editor, Object file) {
        editor.setValue(file);
        return editor.getValue();
    }

    private static Stream<Object> chosen(PostedField node) {
        return node.uploads().stream().filter(Upload::chosen).flatMap(upload -> upload.views().stream());
    }
}
