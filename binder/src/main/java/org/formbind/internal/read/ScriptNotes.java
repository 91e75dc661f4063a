package org.formbind.internal.read;

import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.NameScanner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Reads the two fields in which the script describes other fields, {@code _formbind.sent} and {@code
 * _formbind.touched}, and notes what they say on those fields. A name that was not posted is ignored.
 */
record ScriptNotes(PostedField root, LimitCounter counter) {
    /** For {@link FieldNames#SENT}. */
    void addSentBefore(String query) {
        counter.countText(query.length());
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            PostedField node = find(decoded(parts[0]));
            if (node != null && parts.length == 2) {
                node.extras().sentBefore.add(decoded(parts[1]));
            }
        }
    }

    /** For {@link FieldNames#TOUCHED}. */
    void addTouched(String names) {
        counter.countText(names.length());
        names.lines()
                .filter(name -> !name.isEmpty())
                .map(this::find)
                .filter(Objects::nonNull)
                .forEach(node -> requireNonNull(node).extras().touched = true);
    }

    private @Nullable PostedField find(String name) {
        counter.countFields(1);
        counter.checkName(name);
        return NameScanner.follow(name, root, PostedField::child);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Refusals.malformed("The field " + FieldNames.SENT + " is malformed.");
        }
    }
}
