package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyChangeEvent;
import java.util.List;
import java.util.function.Supplier;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.BuiltInMessages;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.MethodInvocationException;
import org.springframework.beans.PropertyAccessException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindingErrorProcessor;
import org.springframework.validation.FieldError;

/**
 * Adds binding errors and conflicts to the {@code BindingResult}. It also notes each on its {@link FieldChange}, so
 * that the next page shows it on the right row.
 */
public final class ErrorReporter {
    private static final int LONGEST_SHOWN = 500;

    /** Stands for the stored value in a message that may not tell it. */
    private static final String WITHHELD = "…";

    private final BuiltInMessages messages;
    private final FormResult result;
    private final @Nullable BindingErrorProcessor processor;
    private boolean tooManyConflicts;

    public ErrorReporter(FormResult result, BuiltInMessages messages, @Nullable BindingErrorProcessor processor) {
        this.result = result;
        this.messages = messages;
        this.processor = processor;
    }

    public BuiltInMessages messages() {
        return messages;
    }

    /** A field as a message to the developer or the client names it. */
    public String describe(FieldChange change) {
        return Quotes.of(change.isRoot() ? result.getObjectName() : change.path());
    }

    public void reject(FieldChange change, Shape shape, ErrorCode code) {
        reject(change, shape, code, null);
    }

    public void reject(FieldChange change, Shape shape, ErrorCode code, @Nullable Throwable cause) {
        reject(change, shape, code, () -> messages.get(code.messageKey()), cause);
    }

    /** The message is worked out only if the error is kept. */
    public void reject(
            FieldChange change, Shape shape, ErrorCode code, Supplier<String> message, @Nullable Throwable cause) {
        List<FieldError> found = List.of();
        if (change.origin() != ValueOrigin.PAGE_ONLY && !result.isFull() && result.takesErrorAt(change.path())) {
            if (change.isRoot()) {
                result.reject(code.code(), message.get());
            } else {
                found = addFieldErrors(change, shape, code, message, cause);
            }
        }
        change.reject(found, FieldOutcome.Conflict.NONE);
    }

    private List<FieldError> addFieldErrors(
            FieldChange change, Shape shape, ErrorCode code, Supplier<String> message, @Nullable Throwable cause) {
        List<FieldError> found = processor == null ? null : processed(processor, change, shape, code, cause);
        if (found == null) {
            FieldError error = error(
                    change.postedPath(), shape.type(), textOf(change), code, withoutPatternSyntax(message.get()), "");
            Throwable source = asSpringReportsIt(change, shape, code, cause);
            if (source != null || cause != null) {
                error.wrap(requireNonNullElse(source, cause));
            }
            result.addError(error);
            found = List.of(error);
        }
        found.forEach(result::markAsHeldByOutcome);
        return found;
    }

    /** Reports that someone else has changed a value, a row or a collection since the page was rendered. */
    public void conflict(FieldChange change, Shape shape, ErrorCode code) {
        report(change, code, conflictError(change, shape, code));
    }

    /** The same for a value whose stored text the page may show. That text is the message's second argument. */
    public void conflict(FieldChange change, Shape shape, String storedText) {
        String text = StringUtils.truncate(storedText.isBlank() ? messages.get("blank") : storedText, LONGEST_SHOWN);
        String message = withoutPatternSyntax(messages.get(ErrorCode.BOTH_CHANGED.messageKey(), "\0"))
                .replace("\0", text.equals(withoutPatternSyntax(text)) ? text : "{1}");
        FieldError withStoredValue =
                error(change.path(), shape.type(), textOf(change), ErrorCode.BOTH_CHANGED, message, text);
        report(
                change,
                ErrorCode.STALE,
                new ConflictError(conflictError(change, shape, ErrorCode.STALE), withStoredValue));
    }

    /** Leaves a value unwritten with no message. The next page shows what was posted, and keeps what the user started from. */
    public void holdBack(FieldChange change) {
        change.reject(List.of(), FieldOutcome.Conflict.NONE);
    }

    private FieldError conflictError(FieldChange change, Shape shape, ErrorCode code) {
        return error(change.path(), shape.type(), textOf(change), code, messageOf(code), WITHHELD);
    }

    private String messageOf(ErrorCode code) {
        return withoutPatternSyntax(messages.get(code.messageKey()));
    }

    private void report(FieldChange change, ErrorCode code, FieldError error) {
        if (result.isRefresh()) {
            // The next page keeps what the user started from, by which the save finds an edited value's conflict again.
            boolean foundAgain = error instanceof ConflictError;
            change.reject(List.of(), foundAgain ? FieldOutcome.Conflict.NONE : FieldOutcome.Conflict.POSTPONED);
            result.setPostponesConflicts(!foundAgain);
            return;
        }
        if (!change.isRoot() && result.addConflict(error)) {
            result.markAsHeldByOutcome(error);
            change.reject(List.of(error), FieldOutcome.Conflict.REPORTED);
            return;
        }
        change.reject(List.of(), FieldOutcome.Conflict.REPORTED);
        if (change.isRoot()) {
            result.reject(code.code(), new Object[] {result.getObjectName(), WITHHELD}, messageOf(code));
        } else if (!tooManyConflicts) {
            tooManyConflicts = true;
            result.reject(code.code(), messages.get(ErrorCode.STALE.messageKey()));
        }
    }

    public void rejectMissing(String path) {
        if (processor != null) {
            processor.processMissingFieldError(path, result);
        } else {
            result.addError(
                    error(path, result.getFieldType(path), "", ErrorCode.REQUIRED, messageOf(ErrorCode.REQUIRED), ""));
        }
    }

    /** Rejects a value that has been bound, as a validator would. {@code limit} is the message's second argument. */
    void rejectBound(String path, Class<?> type, @Nullable Object value, ErrorCode code, String limit) {
        String message = withoutPatternSyntax(messages.get(code.messageKey(), limit));
        FieldError like = error(path, type, null, code, message, limit);
        result.addError(new FieldError(
                like.getObjectName(), path, value, false, like.getCodes(), like.getArguments(), message));
    }

    /** What the application's processor makes of an error that Spring knows too; null for the others. */
    private @Nullable List<FieldError> processed(
            BindingErrorProcessor own, FieldChange change, Shape shape, ErrorCode code, @Nullable Throwable cause) {
        int before = result.getFieldErrorCount();
        PropertyAccessException failure = asSpringReportsIt(change, shape, code, cause);
        if (failure != null) {
            own.processPropertyAccessException(failure, result);
        } else if (code == ErrorCode.REQUIRED) {
            own.processMissingFieldError(change.path(), result);
        } else {
            return null;
        }
        return List.copyOf(result.getFieldErrors().subList(before, result.getFieldErrorCount()));
    }

    /** The exception that Spring's binder has for such an error; null if it has none. */
    private @Nullable PropertyAccessException asSpringReportsIt(
            FieldChange change, Shape shape, ErrorCode code, @Nullable Throwable cause) {
        PropertyChangeEvent event = new PropertyChangeEvent(result, change.postedPath(), null, textOf(change));
        return switch (code.code()) {
            case TypeMismatchException.ERROR_CODE -> new TypeMismatchException(event, shape.type(), cause);
            case MethodInvocationException.ERROR_CODE -> new MethodInvocationException(event, cause);
            default -> null;
        };
    }

    private FieldError error(
            String path,
            @Nullable Class<?> type,
            @Nullable String rejected,
            ErrorCode code,
            String message,
            String storedText) {
        String name = result.getObjectName();
        Object field = new DefaultMessageSourceResolvable(new String[] {name + "." + path, path}, path);
        Object[] arguments = storedText.isEmpty() ? new Object[] {field} : new Object[] {field, storedText};
        return new FieldError(name, path, rejected, true, result.codes(code.code(), path, type), arguments, message);
    }

    private static @Nullable String textOf(FieldChange change) {
        return change.posted().hasText() ? change.posted().text() : null;
    }

    /** A default message is a {@code MessageFormat} pattern, where these characters mean something. */
    private static String withoutPatternSyntax(String message) {
        return message.replace('\'', '’').replace('{', '(').replace('}', ')');
    }
}
