package org.formbind.internal.bind;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Refusals;
import org.formbind.internal.tree.Upload;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Holds a post to the required fields and the greatest depth that the application's binder has.
 *
 * @param missing the required paths that binding has not reached yet
 */
record Demands(Set<String> missing, int deepest, ErrorLog errors) {
    /** Null where the binder demands neither. */
    static @Nullable Demands of(Rules rules, ErrorLog errors) {
        return rules.required().isEmpty() && rules.deepest() == Integer.MAX_VALUE
                ? null
                : new Demands(new LinkedHashSet<>(rules.required()), rules.deepest(), errors);
    }

    boolean areMet(Shape shape, Spot at) {
        if (at.depth > deepest && at.properties() - 1 > deepest) {
            throw Refusals.tooDeep(
                    Quotes.of(at.path()) + " is nested deeper than " + deepest + " levels",
                    "the binder's maxNestedPathDepth");
        }
        boolean lacking = missing.remove(at.rule.path()) && !holdsAnything(at.node);
        if (lacking) {
            errors.reject(at, shape, Mistake.REQUIRED);
        }
        return !lacking;
    }

    void reportMissing() {
        missing.forEach(errors::rejectMissing);
    }

    private static boolean holdsAnything(Node node) {
        return Arrays.stream(node.texts()).anyMatch(StringUtils::hasText)
                || node.uploads().stream().anyMatch(Upload::chosen)
                || (!node.hasText() && node.children().stream().anyMatch(Demands::holdsAnything));
    }
}
