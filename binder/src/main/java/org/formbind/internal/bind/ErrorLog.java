package org.formbind.internal.bind;

import java.util.function.Supplier;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.validation.FieldError;

/** Turns mistakes into field errors at the current end of the trail. */
final class ErrorLog {
    private final FormResult result;
    private final Trail trail;
    private int muted;
    private int count;

    ErrorLog(FormResult result, Trail trail) {
        this.result = result;
        this.trail = trail;
    }

    /** How many mistakes were found, kept or not. */
    int count() {
        return count;
    }

    void reject(Node node, Shape shape, Mistake mistake) {
        reject(node, shape, mistake, null);
    }

    void reject(Node node, Shape shape, Mistake mistake, @Nullable Throwable cause) {
        reject(node, shape, mistake, () -> mistake.message, cause);
    }

    /** The message is worked out only if the error is kept. */
    void reject(Node node, Shape shape, Mistake mistake, Supplier<String> message, @Nullable Throwable cause) {
        count++;
        if (muted > 0 || result.isFull()) {
            node.noteRejection(null);
        } else if (trail.depth() == 0) {
            node.noteRejection(null);
            result.reject(mistake.code, message.get());
        } else {
            FieldError error =
                    error(trail.path(), shape.type(), node.hasText() ? node.text() : null, mistake, message.get());
            if (cause != null) {
                error.wrap(cause);
            }
            result.addError(error, node);
        }
    }

    void rejectMissing(String path) {
        result.addError(error(path, result.getFieldType(path), "", Mistake.REQUIRED, Mistake.REQUIRED.message));
    }

    /** Runs the binding of a row that stays on the page alone, whose mistakes do not count. */
    void muted(Runnable binding) {
        int before = count;
        muted++;
        binding.run();
        muted--;
        count = before;
    }

    private FieldError error(
            String path, @Nullable Class<?> type, @Nullable String rejected, Mistake mistake, String message) {
        String name = result.getObjectName();
        Object[] arguments = {new DefaultMessageSourceResolvable(new String[] {name + "." + path, path}, path)};
        // A default message is a MessageFormat pattern, where these characters mean something.
        String plain = message.replace('\'', '’').replace('{', '(').replace('}', ')');
        return new FieldError(name, path, rejected, true, result.codes(mistake.code, path, type), arguments, plain);
    }
}
