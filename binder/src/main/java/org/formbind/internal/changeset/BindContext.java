package org.formbind.internal.changeset;

import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.read.Post;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.StatePart;

/** What all stages share while one post is bound: what was posted, to what and by which rules, and where errors go. */
public record BindContext(
        Post post, PageState pageState, BindTarget target, BinderRules rules, FormResult result, ErrorReporter errors) {

    public boolean is(BindTarget.Trait trait) {
        return target.is(trait);
    }

    /** Whether the page state says what the page rendered of the target. */
    public boolean knowsPage() {
        return !pageState.isEmpty()
                && !pageState.is(StatePart.Trait.AFTER_STATELESS_POST)
                && !is(BindTarget.Trait.NOT_RENDERED);
    }
}
