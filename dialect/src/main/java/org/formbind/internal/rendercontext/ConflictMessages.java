package org.formbind.internal.rendercontext;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.result.ConflictError;
import org.formbind.internal.result.FieldOutcome;
import org.springframework.validation.ObjectError;
import org.unbescape.html.HtmlEscape;

/**
 * Puts the other person's value into a conflict's message, but only if the page has a readable control for that field. A message may come
 * before its control, so such a form is rendered through {@link DeferredMarkup}.
 */
public final class ConflictMessages {

    private final RenderContext page;
    private final Set<ObjectError> readable = Collections.newSetFromMap(new IdentityHashMap<>(0));

    ConflictMessages(RenderContext page) {
        this.page = page;
    }

    /** Notes that a control shows the value of this field to the visitor. */
    public void noteReadable(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome != null) {
            readable.addAll(outcome.errors());
        }
    }

    public boolean anyInModel() {
        return page.results().stream()
                .anyMatch(result -> result.getAllErrors().stream().anyMatch(ConflictError.class::isInstance));
    }

    String messageFor(ConflictError conflict, Function<ObjectError, String> wording) {
        Supplier<String> message =
                () -> wording.apply(readable.contains(conflict) ? conflict.withStoredValue() : conflict);
        return page.deferred().isBuffering()
                ? page.deferred().later(() -> HtmlEscape.escapeHtml4Xml(ExactText.inManyLines(message.get())))
                : message.get();
    }
}
