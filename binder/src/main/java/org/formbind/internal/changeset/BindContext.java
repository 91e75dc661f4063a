package org.formbind.internal.changeset;

import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.read.Post;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.StatePart;

/** Holds what the stages share while one post is bound: the post, its page state, the form object, the binder's rules and the result. */
public record BindContext(
        Post post, PageState pageState, BindTarget target, BinderRules rules, FormResult result, ErrorReporter errors) {

    /** Whether the page state says what the page rendered of the target. */
    public boolean knowsPage() {
        return !pageState.isEmpty()
                && !pageState.is(StatePart.Trait.AFTER_STATELESS_POST)
                && !target.is(BindTarget.Trait.NOT_RENDERED);
    }
}
