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
    /** For {@link FieldNames#SENT}. A name begins with {@code ?} if a script has read that value and may not have sent it. */
    void addSentBefore(String query) {
        counter.countText(query.length());
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            String name = decoded(parts[0]);
            boolean certain = !name.startsWith("?");
            PostedField node = find(certain ? name : name.substring(1));
            if (node != null && parts.length == 2) {
                node.extras().sentBefore.add(decoded(parts[1]));
                node.extras().certainlySent |= certain;
            }
        }
    }

    /** For {@link FieldNames#TOUCHED}. The name {@code *} stands for the form itself. */
    void addTouched(String names) {
        counter.countText(names.length());
        names.lines()
                .filter(name -> !name.isEmpty())
                .map(name -> name.equals("*") ? root : find(name))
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
