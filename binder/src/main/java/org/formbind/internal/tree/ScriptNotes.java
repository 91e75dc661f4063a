package org.formbind.internal.tree;

import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.formbind.internal.name.Names;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Puts what the script says about other fields onto their nodes. A name that was not posted is passed over. */
record ScriptNotes(Node root, Budget budget) {
    /** For {@link Names#SENT}. */
    void addSentBefore(String query) {
        budget.spendText(query.length());
        for (String pair : StringUtils.tokenizeToStringArray(query, "&")) {
            String[] parts = pair.split("=", 2);
            Node node = find(decoded(parts[0]));
            if (node != null && parts.length == 2) {
                node.extras().sentBefore.add(decoded(parts[1]));
            }
        }
    }

    /** For {@link Names#TOUCHED}. */
    void addTouched(String names) {
        budget.spendText(names.length());
        names.lines()
                .filter(name -> !name.isEmpty())
                .map(this::find)
                .filter(Objects::nonNull)
                .forEach(node -> requireNonNull(node).extras().touched = true);
    }

    private @Nullable Node find(String name) {
        budget.spendFields(1);
        budget.checkName(name);
        return root.find(name);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Refusals.malformed("The field " + Names.SENT + " is malformed.");
        }
    }
}
