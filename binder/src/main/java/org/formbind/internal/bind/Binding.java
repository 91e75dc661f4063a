package org.formbind.internal.bind;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.apply.ChangeApplier;
import org.formbind.internal.apply.WriteTarget;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.DeclaredRules;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.OutcomeBuilder;
import org.formbind.internal.changeset.UnboundFields;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.conflict.ChangesView;
import org.formbind.internal.conflict.StalePage;
import org.formbind.internal.conflict.StaleValues;
import org.formbind.internal.convert.PostConverter;
import org.formbind.internal.fieldlookup.PostReader;
import org.formbind.internal.initbinder.BinderRules;
import org.formbind.internal.initbinder.PathRules;
import org.formbind.internal.jpa.WorkingCopy;
import org.formbind.internal.match.PostedId;
import org.formbind.internal.name.ButtonEffect;
import org.formbind.internal.read.Post;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.FormResult;
import org.formbind.internal.result.KeyedResult;
import org.formbind.internal.result.UnverifiedPost;
import org.formbind.internal.seal.ChangeCheck;
import org.formbind.internal.seal.TextCheck;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.RenderedTrees;
import org.formbind.internal.state.StatePart;
import org.formbind.internal.text.BuiltInMessages;
import org.jspecify.annotations.Nullable;

/**
 * Takes one post through the stages. The constructor matches its rows and converts it into a changeset, and touches
 * nothing. {@link #apply} or {@link #applyToCopy} then writes that changeset.
 */
public final class Binding {
    private final BindTarget target;
    private final FormResult result;
    private final ErrorReporter errors;
    /** It knows nothing of the page for a post into a new object. */
    private final StalePage stalePage;

    private final Changeset changeset;
    private final BindContext context;

    /**
     * Works out what a post asks for.
     *
     * @throws RefusedPostException if the post is malformed, past a limit, or changes what its seal does not offer
     */
    public Binding(Post post, PageState pageState, BindTarget target, BinderRules rules, BuiltInMessages messages) {
        this.target = target;
        this.result = newResult(post, target, rules);
        this.errors = new ErrorReporter(result, messages, rules.errorProcessor());
        this.context = new BindContext(post, pageState, target, rules, result, errors);

        ButtonEffect button =
                post.applyAction(row -> !pageState.isEmpty() && RenderedTrees.find(pageState.root(), row) != null);
        if (button != null) {
            result.rejectAsUnsaved(button, post.isInBackground(), messages);
            if (post.root().isTouched()) {
                result.showErrorsWithoutControl();
            }
        }
        FieldChange root = rootChange(post, pageState, rules);
        result.setBeforePost(target.shapes().identityOf(target.existing()), root.isStored() && !context.knowsPage());

        TextCheck sealedTexts = target.is(BindTarget.Trait.SEALED) ? new TextCheck(context, root) : null;
        this.stalePage = new StalePage(context, root);

        this.changeset = new PostConverter(context, root, new StaleValues(stalePage), stalePage).toChangeset();
        if (sealedTexts != null) {
            new ChangeCheck(sealedTexts, errors, pageState.is(StatePart.Trait.BLANK_OBJECT)).check(changeset);
        }
        UnboundFields.log(context, changeset);
    }

    /**
     * The result for a post whose seal cannot be verified. Nothing is bound, and the target is the stored object or a blank one. The
     * posted fields are kept as plain text, for the editable controls of the next page.
     */
    public static FormResult unverified(Post post, BindTarget target, BinderRules rules, BuiltInMessages messages) {
        FormResult result = newResult(post, target, rules);
        Shape shape = target.shape().unwrapped();
        result.setTarget(
                target.existing() != null ? target.existing() : shape.row() != null ? shape.empty() : shape.defaults());
        result.setUnverified(new UnverifiedPost(post.textsByName(), target.existing() == null));
        result.rejectAsExpired(messages);
        return result;
    }

    private static FormResult newResult(Post post, BindTarget target, BinderRules rules) {
        FormResult result = new FormResult(
                target.name(),
                new KeyedResult.Context(target.shapes(), target.shape(), rules.editors()),
                post.counter().limits().errors());
        if (rules.codes() != null) {
            result.setMessageCodesResolver(rules.codes());
        }
        return result;
    }

    /** The errors so far. Once the changeset is applied, it has the bound object too. */
    public FormResult result() {
        return result;
    }

    /** Writes the changeset to the form object itself. */
    public void apply() {
        finish(new ChangeApplier(errors, WriteTarget.ORIGINALS).apply(changeset, target.existing()), value -> value);
    }

    /**
     * Writes the changeset to a copy if it involves entities, whose changes a persistence context would save whether or not the
     * post is valid. Tells whether it did. An object in the session has no such context, and keeps what each post does to it.
     */
    public boolean applyToCopy() {
        WorkingCopy copy = target.is(BindTarget.Trait.IN_SESSION) ? null : WorkingCopy.forEntitiesIn(changeset);
        if (copy != null) {
            finish(copy.finish(new ChangeApplier(errors, copy).apply(changeset, target.existing())), copy::standInFor);
        }
        return copy != null;
    }

    /** Call this once the form is validated. If it will be shown again, the next page can then tell what the handler has changed. */
    public void prepareRedisplay() {
        // The handler may yet reject a valid post. That matters only where an unedited value is not written.
        boolean needed = result.hasErrors() || context.pageState().is(StatePart.Trait.MERGE);
        if (needed && stalePage.knowsPage() && !stalePage.isAsLastPostLeftIt()) {
            result.takeSnapshot(context.post().counter().limits().fields());
        }
    }

    private void finish(@Nullable Object bound, UnaryOperator<@Nullable Object> standIns) {
        result.setTarget(bound);
        Function<UnaryOperator<@Nullable Object>, FieldOutcome> outcome = values -> new OutcomeBuilder(
                        stalePage::baselineOf,
                        stalePage.isAsLastPostLeftIt(),
                        value -> values.apply(standIns.apply(value)))
                .of(changeset.root());
        result.setOutcome(outcome, new ChangesView(context, changeset, standIns));
        changeset.missing().forEach(errors::rejectMissing);
        changeset.missing().clear();
        new DeclaredRules(errors, target.shapes()).check(changeset);
    }

    private FieldChange rootChange(Post post, PageState pageState, BinderRules rules) {
        Object existing = target.existing();
        Shape actual = target.shapes().refine(target.shape().unwrapped(), existing);
        PostedField posted = new PostReader(post).formObjectIn(actual, target.prefixes());
        RenderedField rendered = pageState.isEmpty() && !target.is(BindTarget.Trait.SEALED)
                ? null
                : pageState.formObject(actual, target.prefixes());
        ValueOrigin origin = existing == null || isBlankForStoredEntity(actual.asBean(), post, posted)
                ? ValueOrigin.NEW
                : ValueOrigin.STORED;
        return FieldChange.root(posted, new PathRules(rules), origin, existing, rendered);
    }

    /** A loader may hand out a blank entity, for the handler to merge once the post has given it its id. It has no stored rows. */
    private boolean isBlankForStoredEntity(@Nullable BeanShape bean, Post post, PostedField posted) {
        if (bean == null
                || bean.id() == null
                || !target.is(BindTarget.Trait.SPRING_COMPATIBLE)
                || target.is(BindTarget.Trait.IN_SESSION)
                || bean.idOf(target.existing()) != null) {
            return false;
        }
        PostedField id = posted.member(bean.id().fieldName());
        return id != null
                ? PostedId.read(bean.id(), id) != null
                : post.variables().containsKey(bean.id().fieldName());
    }
}
