package org.formbind.internal.stale;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatch;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.match.StaleCheck;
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
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/** Holds a post against what its page rendered and what is stored now, so that it undoes nobody's later work. */
public final class StalePageCheck implements StaleCheck {
    /** What the page state allows for. */
    public enum Mode {
        /** There is none, so only a posted version can show that the page is stale. */
        PAGE_UNKNOWN,
        /** Rows are matched by it, and every posted value is written. */
        OVERWRITE,
        /** Only what the user edited is written. */
        MERGE
    }

    /** Whether the page was rendered for a post with errors, and what that post did to the object that is bound now. */
    public enum LastPost {
        NONE,
        /** The object lives on, as in a session, and holds what that post wrote. */
        CHANGED_THIS_OBJECT,
        /** The object was loaded again. It holds what that post wrote only if the handler saved it as a draft. */
        CHANGED_ANOTHER_OBJECT
    }

    private final Mode mode;
    private final boolean savedAsDraft;
    private final boolean anyPostponed;
    private final RenderedComparison comparison;
    private final RowConflicts rowConflicts;
    private final ErrorReporter errors;

    public StalePageCheck(
            Shape shape,
            FieldChange root,
            Mode mode,
            LastPost lastPost,
            boolean anyPostponed,
            StoredTexts texts,
            ErrorReporter errors) {
        this.anyPostponed = anyPostponed;
        this.mode = mode;
        this.errors = errors;
        this.savedAsDraft = mode != Mode.PAGE_UNKNOWN
                && lastPost == LastPost.CHANGED_ANOTHER_OBJECT
                && !new RenderedComparison(texts, false, false)
                        .isAsRendered(root.rendered(), shape, root.current(), root.rules())
                && new RenderedComparison(texts, true, false)
                        .isAsRendered(root.rendered(), shape, root.current(), root.rules());
        this.comparison = new RenderedComparison(texts, lastPost == LastPost.CHANGED_THIS_OBJECT || savedAsDraft, true);
        this.rowConflicts = new RowConflicts(comparison, mode == Mode.MERGE, errors);
    }

    @Override
    public boolean isAsLastPostLeftIt() {
        return comparison.afterLastPost;
    }

    @Override
    public @Nullable Long renderedFingerprint(FieldChange change) {
        return mode != Mode.PAGE_UNKNOWN && change.isStored()
                ? Long.valueOf(comparison.fingerprint(change.rendered()))
                : null;
    }

    @Override
    public boolean isEdited(RenderedField rendered, PostedField posted) {
        return rowConflicts.isEdited(rendered, posted);
    }

    @Override
    public boolean skipsUnedited(Shape shape, FieldChange change) {
        if (!writesOnlyEdits(change) || !knows(change)) {
            return false;
        }
        long fingerprint = comparison.fingerprint(change.rendered());
        if (Fingerprints.formatOf(fingerprint) == ControlFormat.UNKNOWN
                || !change.posted().sentBefore().isEmpty()
                || UserEdits.inText(fingerprint, change.posted())) {
            return false;
        }
        if (mode == Mode.MERGE || comparison.hasFingerprint(fingerprint, shape, change.current(), change.rules())) {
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
                && comparison.hasFingerprint(rendered, shape, change.current(), change.rules())) {
            return true;
        }
        if (new SavedBefore(comparison).wasSent(change.posted(), shape, change.current(), change.rules())) {
            return true;
        }
        // An option may spell the rendered value in another way, as 19 spells 19.0.
        if (mode == Mode.MERGE
                && change.posted().sentBefore().isEmpty()
                && shape.isLeaf()
                && Fingerprints.revealsValue(rendered)
                && comparison.hasFingerprint(rendered, shape, value, change.rules())) {
            change.markAsUnedited();
        } else {
            reportBothChanged(shape, change);
        }
        return false;
    }

    @Override
    public boolean mayClear(Shape shape, FieldChange part) {
        if (!writesOnlyEdits(part)
                || !knows(part)
                || comparison.isAsRendered(part.rendered(), shape, part.current(), part.rules())) {
            return true;
        }
        if (rowConflicts.isEdited(part.rendered(), part.posted())) {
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
        if (mode != Mode.MERGE
                || !Fingerprints.matches(rendered, postedKind)
                || rowConflicts.isEdited(change.rendered(), change.posted())) {
            errors.conflict(change, shape, ErrorCode.STALE);
        }
        return true;
    }

    @Override
    public void checkVersion(BeanShape shape, FieldChange bean, @Nullable PostedField posted) {
        if (mode == Mode.MERGE) {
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
                                rendered,
                                stored == null ? "" : comparison.texts.display().key(version.shape(), stored))
                : posted != null
                        && !posted.text().isBlank()
                        && stored != null
                        && !isTextOf(posted.text(), version.shape(), stored);
        if (stale) {
            errors.conflict(bean, shape, ErrorCode.STALE);
        }
    }

    @Override
    public @Nullable IntPredicate matchRows(Shape collectionShape, FieldChange collection, RowMatches rows) {
        if (!knows(collection)) {
            return null;
        }
        RenderedField rendered = requireNonNull(collection.rendered());
        if (collectionShape instanceof ListShape list && rows.named() == 0 && rendered.is(FieldFlag.CHOICES)) {
            return new StaleOptions(rowConflicts, list, collection, rows).match();
        }
        if (!rendered.is(FieldFlag.LISTED) && rendered.children().stream().noneMatch(row -> row.is(FieldFlag.ROW))) {
            return null;
        }
        for (RowMatch row : rows.posted()) {
            row.setRenderedPosition(row.rendered() == null ? -1 : row.rendered().position(comparison.afterLastPost));
        }
        return collectionShape instanceof MapShape map
                ? new StaleMap(rowConflicts, map, collection, rows).match()
                : new StaleList(rowConflicts, requireNonNull(collectionShape.row()), collection, rows)
                        .match(savedAsDraft);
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
        if (!row.hasErrorsAtOrBelow() && rowConflicts.isEdited(row.rendered(), row.posted())) {
            errors.conflict(row, shape, ErrorCode.ROWS_UNCLEAR);
        }
    }

    private boolean knows(FieldChange change) {
        return mode != Mode.PAGE_UNKNOWN
                && change.isStored()
                && change.rendered() != null
                && !change.posted().isJson();
    }

    private boolean writesOnlyEdits(FieldChange change) {
        return mode == Mode.MERGE || change.origin() == ValueOrigin.STORED_UNCERTAIN;
    }

    private boolean isTextOf(String text, Shape shape, Object value) {
        DisplayTexts display = comparison.texts.display();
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
                    comparison
                            .texts
                            .display()
                            .text(shape, change.current(), change.rules().editor(shape)));
        }
    }
}
