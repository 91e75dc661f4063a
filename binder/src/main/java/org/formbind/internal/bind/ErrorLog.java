package org.formbind.internal.bind;

import java.beans.PropertyChangeEvent;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.MethodInvocationException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingErrorProcessor;
import org.springframework.validation.FieldError;

/** Turns mistakes into errors of the result, and notes each on its spot. */
final class ErrorLog {
    private static final int LONGEST_SHOWN = 500;

    final Words words;

    private final FormResult result;
    private final @Nullable BindingErrorProcessor processor;

    ErrorLog(FormResult result, Words words, @Nullable BindingErrorProcessor processor) {
        this.result = result;
        this.words = words;
        this.processor = processor;
    }

    void reject(Spot at, Shape shape, Mistake mistake) {
        reject(at, shape, mistake, null);
    }

    void reject(Spot at, Shape shape, Mistake mistake, @Nullable Throwable cause) {
        reject(at, shape, mistake, () -> words.get(mistake.word), cause);
    }

    /** The message is worked out only if the error is kept. */
    void reject(Spot at, Shape shape, Mistake mistake, Supplier<String> message, @Nullable Throwable cause) {
        if (at.muted || result.isFull()) {
            at.reject(List.of());
        } else if (at.depth == 0) {
            at.reject(List.of());
            result.reject(mistake.code, message.get());
        } else {
            List<FieldError> found = processor == null ? null : processed(processor, at, shape, mistake, cause);
            if (found == null) {
                FieldError error = error(at.path(), shape.type(), textOf(at), mistake, plain(message.get()), "");
                if (cause != null) {
                    error.wrap(cause);
                }
                result.addError(error);
                found = List.of(error);
            }
            found.forEach(result::markAsPlaced);
            at.reject(found);
        }
    }

    /** Reports a conflict. The other's value is the message's second argument. */
    void conflict(Spot at, Shape shape, Mistake mistake, String theirs) {
        String shown = StringUtils.truncate(theirs.isBlank() ? words.get("blank") : theirs, LONGEST_SHOWN);
        String message = plain(words.get(mistake.word, "\0")).replace("\0", shown.equals(plain(shown)) ? shown : "{1}");
        FieldError error = at.depth == 0 ? null : error(at.path(), shape.type(), textOf(at), mistake, message, shown);
        if (error != null && mistake == Mistake.BOTH_CHANGED) {
            error = new ConflictError(
                    error(at.path(), shape.type(), textOf(at), mistake, plain(words.get(Mistake.STALE.word)), "…"),
                    error);
        }
        if (error != null && result.addConflict(error)) {
            result.markAsPlaced(error);
            at.reject(List.of(error));
            return;
        }
        at.reject(List.of());
        if (error == null) {
            result.reject(
                    mistake.code,
                    new Object[] {result.getObjectName(), "…"},
                    mistake == Mistake.BOTH_CHANGED ? words.get(Mistake.STALE.word) : message);
        } else if (result.getGlobalErrors().stream().noneMatch(global -> mistake.code.equals(global.getCode()))) {
            result.reject(mistake.code, words.get(Mistake.STALE.word));
        }
    }

    void rejectMissing(String path) {
        if (processor != null) {
            processor.processMissingFieldError(path, result);
        } else {
            result.addError(error(
                    path,
                    result.getFieldType(path),
                    "",
                    Mistake.REQUIRED,
                    plain(words.get(Mistake.REQUIRED.word)),
                    ""));
        }
    }

    /** What the application's processor makes of a mistake that Spring knows too; null for the others. */
    private @Nullable List<FieldError> processed(
            BindingErrorProcessor own, Spot at, Shape shape, Mistake mistake, @Nullable Throwable cause) {
        PropertyChangeEvent change = new PropertyChangeEvent(result, at.path(), null, textOf(at));
        int before = result.getFieldErrorCount();
        switch (mistake.code) {
            case "required" -> own.processMissingFieldError(at.path(), result);
            case "typeMismatch" ->
                own.processPropertyAccessException(new TypeMismatchException(change, shape.type(), cause), result);
            case "methodInvocation" ->
                own.processPropertyAccessException(new MethodInvocationException(change, cause), result);
            default -> {
                return null;
            }
        }
        return List.copyOf(result.getFieldErrors().subList(before, result.getFieldErrorCount()));
    }

    private FieldError error(
            String path,
            @Nullable Class<?> type,
            @Nullable String rejected,
            Mistake mistake,
            String message,
            String theirs) {
        String name = result.getObjectName();
        Object field = new DefaultMessageSourceResolvable(new String[] {name + "." + path, path}, path);
        Object[] arguments = theirs.isEmpty() ? new Object[] {field} : new Object[] {field, theirs};
        return new FieldError(name, path, rejected, true, result.codes(mistake.code, path, type), arguments, message);
    }

    private static @Nullable String textOf(Spot at) {
        return at.node.hasText() ? at.node.text() : null;
    }

    /** A default message is a {@code MessageFormat} pattern, where these characters mean something. */
    private static String plain(String message) {
        return message.replace('\'', '’').replace('{', '(').replace('}', ')');
    }
}
