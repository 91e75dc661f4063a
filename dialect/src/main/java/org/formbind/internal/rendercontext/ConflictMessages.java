package org.formbind.internal.rendercontext;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
 * <p>A summary comes before the controls. So a form with such conflicts is rendered with a placeholder for each message, and the
 * messages are filled in when the whole form is known.
 */
public final class ConflictMessages {
    private static final char START = 0xE000;
    private static final char END = 0xE001;
    private static final Pattern PLACEHOLDER = Pattern.compile(START + "(\\d{1,9})" + END);

    private final Supplier<List<FormResult>> results;
    private final Set<ObjectError> readable = Collections.newSetFromMap(new IdentityHashMap<>(0));

    /** The messages by their placeholders' numbers; null while no form is being buffered. */
    private @Nullable List<Supplier<String>> deferred;

    private @Nullable Boolean anyInModel;

    ConflictMessages(Supplier<List<FormResult>> results) {
        this.results = results;
    }

    /** Notes that a control shows the value of this field to the visitor. */
    public void noteReadable(FormNode node) {
        FieldOutcome outcome = node.outcome();
        if (outcome != null) {
            readable.addAll(outcome.errors());
        }
    }

    /** Whether a form has to be rendered through {@link #fillInAfter}. */
    public boolean needBuffering() {
        if (anyInModel == null) {
            anyInModel = results.get().stream()
                    .anyMatch(result -> result.getAllErrors().stream().anyMatch(ConflictError.class::isInstance));
        }
        return anyInModel && deferred == null;
    }

    /** Renders a form, and returns it with each placeholder replaced by its message. */
    public String fillInAfter(Supplier<String> rendering) {
        List<Supplier<String>> messages = new ArrayList<>();
        deferred = messages;
        String html = rendering.get();
        deferred = null;
        return PLACEHOLDER.matcher(html).replaceAll(found -> {
            int number = Integer.parseInt(found.group(1));
            return number < messages.size()
                    ? Matcher.quoteReplacement(HtmlEscape.escapeHtml4Xml(
                            ExactText.inManyLines(messages.get(number).get())))
                    : found.group();
        });
    }

    String messageFor(ConflictError conflict, Function<ObjectError, String> wording) {
        Supplier<String> message =
                () -> wording.apply(readable.contains(conflict) ? conflict.withStoredValue() : conflict);
        if (deferred == null) {
            return message.get();
        }
        deferred.add(message);
        return START + Integer.toString(deferred.size() - 1) + END;
    }
}
