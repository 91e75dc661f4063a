package org.formbind.internal.conflict;

import java.util.BitSet;
import java.util.List;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.match.RowComparison;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/** Compares a post with what its page rendered and with what is stored now, so that it undoes nobody's later work. */
public final class StalePage implements RowComparison {

    final BindContext context;

    /** Whether only what the user edited is written. Otherwise every posted value is. */
    final boolean merging;

    /** Whether the handler saved the last post although it had errors, so that the stored object holds what that wrote. */
    final boolean savedAsDraft;

    final StoredValue.Access access;
    final RenderedComparison comparison;
    final UserEdits edits;

    /** With no page state, only a posted version can show that the page is stale. */
    private final boolean knowsPage;

    /** Whether the object holds the defaults of a search. Nobody else edits those, and the post replaces their rows. */
    private final boolean search;

    public StalePage(BindContext context, FieldChange root) {
        PageState page = context.pageState();
        this.context = context;
        this.knowsPage = root.isStored() && context.knowsPage();
        this.search = page.is(StatePart.Trait.SEARCH)
                && !context.target().is(BindTarget.Trait.IN_SESSION)
                && context.result().idBeforePost() == null;
        this.merging = knowsPage && !search && page.is(StatePart.Trait.MERGE);
        this.access = new StoredValue.Access(
                new DisplayTexts(context.target().shapes(), context.rules().editors()),
                context.target().is(BindTarget.Trait.SEALED));
        // A page that shows a post with errors has the stamp of the object which that post changed.
        String postedStamp = access.signed() ? null : context.post().stamp();
        List<String> stamps = postedStamp == null ? page.stamps() : List.of(postedStamp);
        boolean sameObject = root.isStored()
                && !stamps.isEmpty()
                && (context.target().is(BindTarget.Trait.IN_SESSION)
                        || stamps.contains(FieldNames.stampOf(root.current())));
        StoredValue stored = storedAt(context.target().shape(), root);
        this.savedAsDraft = knowsPage
                && !stamps.isEmpty()
                && !sameObject
                && !new RenderedComparison(false, false).isAsRendered(root.rendered(), stored)
                && new RenderedComparison(true, false).isAsRendered(root.rendered(), stored);
        this.comparison = new RenderedComparison(sameObject || savedAsDraft, true);
        this.edits = new UserEdits(comparison.afterLastPost);
    }

    @Override
    public boolean isAsLastPostLeftIt() {
        return comparison.afterLastPost;
    }

    public boolean knowsPage() {
        return knowsPage;
    }

    /** The fingerprint of what was stored in a field when its page was first opened; null if that is not known. */
    public @Nullable Long baselineOf(FieldChange change) {
        long fingerprint = comparison.fingerprint(change.rendered());
        return knowsPage && (change.isStored() || Fingerprints.revealsValue(fingerprint))
                ? Long.valueOf(fingerprint)
                : null;
    }

    @Override
    public int renderedPosition(FieldChange collection, RenderedField row) {
        return knowsPage && collection.isStored() && !search ? row.position(comparison.afterLastPost) : -1;
    }

    @Override
    public @Nullable BitSet matchRows(Shape shape, FieldChange change, RowMatches rows) {
        if (!knows(change)) {
            return null;
        }
        ComparedCollection collection = new ComparedCollection(this, change, storedAt(shape, change), rows);
        RenderedField rendered = collection.rendered();
        if (shape instanceof ListShape && rows.named() == 0 && rendered.is(FieldFlag.CHOICES)) {
            return new StaleOptions(collection).match();
        }
        if (search
                || (!rendered.is(FieldFlag.LISTED)
                        && rendered.children().stream().noneMatch(row -> row.is(FieldFlag.ROW)))) {
            return null;
        }
        return shape instanceof MapShape ? new StaleMap(collection).match() : new StaleList(collection).match();
    }

    /** Whether the page state says what the page rendered of a stored value. */
    boolean knows(FieldChange change) {
        return knowsPage && change.isStored() && !change.posted().isJson() && change.rendered() != null;
    }

    StoredValue storedAt(Shape shape, FieldChange change) {
        return access.to(shape, change.current(), change.rules());
    }
}
