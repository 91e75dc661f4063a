package org.formbind.internal.bind;

import java.beans.PropertyEditor;
import java.util.stream.Stream;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Codec;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Binds uploads: as they are, or through the application's editor or converter. */
record FileBinder(Binding binding) {
    /** A browser cannot send a file again, so no file chosen leaves the one that is there. */
    void read(FileShape shape, Spot at) {
        Node node = at.node;
        binding.offers.checkValue(shape, at);
        if (node.uploads().isEmpty() && !node.text().isBlank()) {
            // A form that is not multipart sends the file's name alone.
            binding.errors.reject(at, shape, Mistake.NO_FILE);
        }
        if (!binding.isExpired()) {
            chosen(node).filter(shape.type()::isInstance).findFirst().ifPresent(at::set);
        }
    }

    /** Deals with the uploads for a value that is no file itself. Tells whether nothing is left to read. */
    boolean converts(Shape shape, Spot at) {
        Node node = at.node;
        Object file = chosen(node).findFirst().orElse(null);
        PropertyEditor editor = at.rule.editor(shape);
        if (shape instanceof FileShape || (shape.row() != null && editor == null && !isConverted(file, shape))) {
            return shape.row() != null && file == null && !node.hasText() && node.size() == 0;
        }
        if (file == null) {
            return !node.hasText() && node.size() == 0;
        }
        binding.offers.checkValue(shape, at);
        if (binding.isExpired() || !binding.admitsWhole(shape, at)) {
            return true;
        }
        try {
            Object value = editor == null ? null : edited(editor, file);
            if (value == null || !ClassUtils.isAssignableValue(shape.type(), value)) {
                value = binding.shapes.service().convert(file, shape.type());
            }
            at.set(value);
        } catch (RuntimeException e) {
            binding.errors.reject(at, shape, Mistake.STRAY_FILE, e);
        }
        return true;
    }

    /** Spring would wrap a file in any collection, so only the application's own converter makes a whole one. */
    private boolean isConverted(@Nullable Object file, Shape shape) {
        return file != null && Codec.convertsItself(binding.shapes.service(), file.getClass(), shape.type());
    }

    private static @Nullable Object edited(PropertyEditor editor, Object file) {
        editor.setValue(file);
        return editor.getValue();
    }

    private static Stream<Object> chosen(Node node) {
        return node.uploads().stream().filter(Upload::chosen).flatMap(upload -> upload.views().stream());
    }
}
