package org.formbind.internal.rendercontext;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lets a form hold markup that depends on what follows it, as a summary does on the controls. The form is rendered with placeholders, which are filled in at its end. */
public final class DeferredMarkup {
    /** By their placeholders' numbers; null while no form is being buffered. */
    private @Nullable List<Supplier<String>> deferred;

    /** Begins and ends each placeholder. It is random, so that no user's text holds it. */
    private String mark = "";

    public boolean isBuffering() {
        return deferred != null;
    }

    /** Renders a form, and returns it with each placeholder replaced. */
    public String fillInAfter(Supplier<String> rendering) {
        List<Supplier<String>> parts = new ArrayList<>();
        deferred = parts;
        mark = UUID.randomUUID().toString();
        String html = rendering.get();
        deferred = null;
        return Pattern.compile(mark + "(\\d+)" + mark)
                .matcher(html)
                .replaceAll(found -> Matcher.quoteReplacement(
                        parts.get(Integer.parseInt(found.group(1))).get()));
    }

    /** A placeholder for the markup, or the markup as it is now if no form is being buffered. */
    public String later(Supplier<String> markup) {
        if (deferred == null) {
            return markup.get();
        }
        deferred.add(markup);
        return mark + (deferred.size() - 1) + mark;
    }
}
