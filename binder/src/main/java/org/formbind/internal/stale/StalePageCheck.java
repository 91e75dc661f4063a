package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.match.StaleCheck;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.PageState;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.StatePart;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Compares a post with what its page rendered and with what is stored now, so that it undoes nobody's later work. */
public final class StalePageCheck implements StaleCheck {
    /** With no page state, only a posted version can show that the page is stale. */
    private final boolean knowsPage;

    /** Whether the object holds the defaults of a search. Nobody else edits those, and the post replaces their rows. */
    private final boolean search;

    /** Whether only what the user edited is written. Otherwise every posted value is. */
    private final boolean merging;

    /** Whether the handler saved the last post although it had errors, so that the stored object holds what that wrote. */
    private final boolean savedAsDraft;

    private final StoredValue.Access access;
    private final boolean anyPostponed;
    private final RenderedComparison comparison;
    private final UserEdits edits;
    private final ErrorReporter errors;

    public StalePageCheck(BindContext context, FieldChange root) {
        PageState page = context.pageState();
        this.knowsPage = context.knowsPage();
        this.search = page.is(StatePart.Trait.SEARCH)
                && !context.is(BindTarget.Trait.IN_SESSION)
                && context.result().idBeforePost() == null;
        this.merging = knowsPage && !search && page.is(StatePart.Trait.MERGE);
        this.anyPostponed = page.is(StatePart.Trait.POSTPONED_CONFLICTS);
        this.errors = context.errors();
        this.access = new StoredValue.Access(
                new DisplayTexts(context.target().shapes(), context.rules().editors()),
                context.is(BindTarget.Trait.SEALED));

        // A page that shows a post with errors has the stamp of the object which that post changed.
        String postedStamp = context.post().stamp();
        List<String> stamps = postedStamp == null ? page.stamps() : List.of(postedStamp);
        boolean sameObject = !stamps.isEmpty()
                && (context.is(BindTarget.Trait.IN_SESSION) || stamps.contains(FieldNames.stampOf(root.current())));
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

    @Override
    public @Nullable Long renderedFingerprint(FieldChange change) {
        return knowsPage && change.isStored() ? Long.valueOf(comparison.fingerprint(change.rendered())) : null;
    }

    @Override
    public boolean isEdited(@Nullable RenderedField rendered, PostedField posted) {
        return edits.in(rendered, posted);
    }

    @Override
    public boolean comparesEachValueOf(FieldChange bean) {
        return writesOnlyEdits(bean) || anyPostponed;
    }

    @Override
    public boolean skipsUnedited(Shape shape, FieldChange change) {
        if (!writesOnlyEdits(change) || !knows(change)) {
            return false;
        }
        long fingerprint = edits.untouched(requireNonNull(change.rendered()));
        if (Fingerprints.formatOf(fingerprint) == ControlFormat.UNKNOWN
                || !change.posted().sentBefore().isEmpty()
                || UserEdits.inText(fingerprint, change.posted())) {
            return false;
        }
        if (merging || storedAt(shape, change).has(fingerprint)) {
            change.markAsUnedited();
        } else {
            // The handler of the GET may have filled it in, or someone else may have changed it.
            reportBothChanged(shape, change);
        }
        return true;
    }

    @Override
    public boolean mayWrite(Shape shape, FieldChange change, @Nullable Object value) {
        if (!writesOnlyEdits(change) || !change.isStored() || Objects.equals(value, change.current())) {
            return true;
        }
        long rendered = knows(change) ? comparison.fingerprint(change.rendered()) : Fingerprints.NONE;
        if (change.origin() != ValueOrigin.STORED_UNCERTAIN
                && storedAt(shape, change).has(rendered)) {
            return true;
        }
        if (SavedBefore.wasSent(change.posted(), storedAt(shape, change))) {
            return true;
        }
        // An option may spell the rendered value in another way, as 19 spells 19.0.
        if (merging
                && change.posted().sentBefore().isEmpty()
                && shape.isLeaf()
                && Fingerprints.revealsValue(rendered)
                && access.to(shape, value, change.rules()).has(rendered)) {
            change.markAsUnedited();
        } else {
            reportBothChanged(shape, change);
        }
        return false;
    }

    @Override
    public boolean mayClear(Shape shape, FieldChange part) {
        if (!writesOnlyEdits(part) || !knows(part) || comparison.isAsRendered(part.rendered(), storedAt(shape, part))) {
            return true;
        }
        if (isEdited(part.rendered(), part.posted())) {
            errors.conflict(part, shape, ErrorCode.STALE);
        }
        return false;
    }

    @Override
    public boolean keepsKind(KindsShape shape, FieldChange change, String postedKind) {
        long rendered = knows(change) && writesOnlyEdits(change)
                ? comparison.fingerprint(requireNonNull(change.rendered()).child(MetadataField.KIND.word()))
                : Fingerprints.NONE;
        if (Fingerprints.matches(rendered, shape.nameOfKind(change.current()))) {
            return false;
        }
        if (!merging || !Fingerprints.matches(rendered, postedKind) || isEdited(change.rendered(), change.posted())) {
            errors.conflict(change, shape, ErrorCode.STALE);
        }
        return true;
    }

    @Override
    public void checkVersion(BeanShape shape, FieldChange bean, @Nullable PostedField posted) {
        if (merging) {
            return;
        }
        Property version = requireNonNull(shape.version());
        Object stored = version.get(requireNonNull(bean.current()));
        long rendered = knows(bean)
                ? comparison.fingerprint(requireNonNull(bean.rendered()).member(version.fieldName()))
                : Fingerprints.NONE;
        boolean stale = Fingerprints.revealsValue(rendered)
                ? !savedAsDraft
                        && !Fingerprints.matches(
                                rendered, stored == null ? "" : access.display().key(version.shape(), stored))
                : posted != null
                        && !posted.text().isBlank()
                        && stored != null
                        && !isTextOf(posted.text(), version.shape(), stored);
        if (stale) {
            errors.conflict(bean, shape, ErrorCode.STALE);
        }
    }

    @Override
    public @Nullable IntPredicate matchRows(Shape shape, FieldChange change, RowMatches rows) {
        if (!knows(change)) {
            return null;
        }
        ComparedCollection collection =
                new ComparedCollection(change, storedAt(shape, change), rows, comparison, edits, merging, errors);
        RenderedField rendered = collection.rendered();
        if (shape instanceof ListShape && rows.named() == 0 && rendered.is(FieldFlag.CHOICES)) {
            return new StaleOptions(collection).match();
        }
        if (search) {
            return null;
        }
        if (!rendered.is(FieldFlag.LISTED) && rendered.children().stream().noneMatch(row -> row.is(FieldFlag.ROW))) {
            return null;
        }
        for (RowMatch row : rows.posted()) {
            row.setRenderedPosition(row.rendered() == null ? -1 : row.rendered().position(comparison.afterLastPost));
        }
        return shape instanceof MapShape
                ? new StaleMap(collection).match()
                : new StaleList(collection).match(savedAsDraft);
    }

    @Override
    public void raisePostponed(Shape shape, FieldChange change) {
        RenderedField rendered = anyPostponed ? change.rendered() : null;
        if (rendered != null && rendered.is(FieldFlag.POSTPONED_CONFLICT)) {
            errors.conflict(
                    change,
                    shape,
                    change.isRow() && !change.isStored()
                            ? ErrorCode.ROW_GONE
                            : shape.row() != null ? ErrorCode.ROWS_UNCLEAR : ErrorCode.STALE);
        }
    }

    @Override
    public void checkRow(Shape shape, FieldChange row) {
        if (!row.hasErrorsAtOrBelow() && isEdited(row.rendered(), row.posted())) {
            errors.conflict(row, shape, ErrorCode.ROWS_UNCLEAR);
        }
    }

    private boolean knows(FieldChange change) {
        return knowsPage
                && change.isStored()
                && change.rendered() != null
                && !change.posted().isJson();
    }

    private StoredValue storedAt(Shape shape, FieldChange change) {
        return access.to(shape, change.current(), change.rules());
    }

    private boolean writesOnlyEdits(FieldChange change) {
        return merging || change.origin() == ValueOrigin.STORED_UNCERTAIN;
    }

    private boolean isTextOf(String text, Shape shape, Object value) {
        DisplayTexts display = access.display();
        TextCodec codec = shape.codec();
        return text.equals(display.key(shape, value))
                || text.equals(display.text(shape, value, null))
                || (codec != null && value.equals(codec.keyOrNull(text)));
    }

    private void reportBothChanged(Shape shape, FieldChange change) {
        if (!Fingerprints.revealsValue(comparison.fingerprint(change.rendered()))) {
            errors.conflict(change, shape, ErrorCode.STALE);
        } else if (shape.isBoolean()) {
            errors.conflict(
                    change, shape, errors.messages().get(Objects.equals(change.current(), true) ? "yes" : "no"));
        } else {
            errors.conflict(
                    change,
                    shape,
                    access.display()
                            .text(shape, change.current(), change.rules().editor(shape)));
        }
    }
}
