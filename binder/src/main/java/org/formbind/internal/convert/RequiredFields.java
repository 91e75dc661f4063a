package org.formbind.internal.convert;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.read.Upload;
import org.formbind.internal.shape.Shape;
import org.springframework.util.StringUtils;

/**
 * Checks the {@code requiredFields} and the {@code maxNestedPathDepth} of the application's binder.
 *
 * @param missing the required paths that the post has not reached yet
 */
record RequiredFields(Set<String> missing, int deepest, ErrorReporter errors) {
    RequiredFields(BinderRules rules, ErrorReporter errors) {
        this(new LinkedHashSet<>(rules.required()), rules.deepest(), errors);
    }

    /** Reports a required field that was posted blank, and then returns false. */
    boolean check(Shape shape, FieldChange change) {
        if (deepest < Integer.MAX_VALUE && propertiesLeadingTo(change) - 1 > deepest) {
            throw Refusals.tooDeep(
                    Quotes.of(change.path()) + " is nested deeper than " + deepest + " levels",
                    "the binder's maxNestedPathDepth");
        }
        boolean lacking = !missing.isEmpty()
                && missing.remove(change.rules().path())
                && !holdsAnything(change.posted())
                && !(shape.isBoolean() && change.posted().isMarked());
        if (lacking) {
            errors.reject(change, shape, ErrorCode.REQUIRED);
        }
        return !lacking;
    }

    /** Whether {@link #check} may still find anything. */
    boolean hasChecks() {
        return !missing.isEmpty() || deepest < Integer.MAX_VALUE;
    }

    private static int propertiesLeadingTo(FieldChange change) {
        FieldChange parent = change.parent();
        return parent == null ? 0 : propertiesLeadingTo(parent) + (change.isRow() ? 0 : 1);
    }

    private static boolean holdsAnything(PostedField node) {
        return Arrays.stream(node.texts()).anyMatch(StringUtils::hasText)
                || node.uploads().stream().anyMatch(Upload::chosen)
                || (!node.hasText() && node.children().stream().anyMatch(RequiredFields::holdsAnything));
    }
}
