package org.formbind.internal.rendercontext;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.ObjectError;
import org.unbescape.html.HtmlEscape;

/**
 * Puts the other person's value into a conflict's message, but only where this response renders that field readably.
 *
 * * <p>A message may come before its control, so a form with such conflicts is rendered through {@link DeferredMarkup}.
 */
public final class ConflictMessages {
    private final DeferredMarkup deferred;

    private final Supplier<List<FormResult>> results;
    private final Set<ObjectError> readable = Collections.newSetFromMap(new IdentityHashMap<>(0));

    private @Nullable Boolean anyInModel;

    ConflictMessages(Supplier<List<FormResult>> results, DeferredMarkup deferred) {
        this.deferred = deferred;
        this.results = results;
    }

    /** Notes that a control shows the value of this field to the visitor. */
    public void noteReadable(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome != null) {
            readable.addAll(outcome.errors());
        }
    }

    public boolean anyInModel() {
        if (anyInModel == null) {
            anyInModel = results.get().stream()
                    .anyMatch(result -> result.getAllErrors().stream().anyMatch(ConflictError.class::isInstance));
        }
        return anyInModel;
    }

    String messageFor(ConflictError conflict, Function<ObjectError, String> wording) {
        Supplier<String> message =
                () -> wording.apply(readable.contains(conflict) ? conflict.withStoredValue() : conflict);
        return deferred.isBuffering()
                ? deferred.later(() -> HtmlEscape.escapeHtml4Xml(ExactText.inManyLines(message.get())))
                : message.get();
    }
}
