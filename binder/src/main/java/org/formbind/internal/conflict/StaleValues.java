package org.formbind.internal.conflict;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.formbind.internal.changeset.ErrorCode;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.ValueOrigin;
import org.formbind.internal.match.EditCheck;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.DisplayTexts;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/** Compares each posted value with its baseline and with what is stored now. */
public final class StaleValues implements EditCheck {

    private final StalePage page;
    private final RenderedComparison comparison;
    private final ErrorReporter errors;
    private final boolean anyPostponed;

    public StaleValues(StalePage page) {
        this.page = page;
        this.comparison = page.comparison;
        this.errors = page.context.errors();
        this.anyPostponed = page.knowsPage() && page.context.pageState().is(StatePart.Trait.POSTPONED_CONFLICTS);
    }

    @Override
    public boolean isEdited(@Nullable RenderedField rendered, PostedField posted) {
        return page.edits.in(rendered, posted);
    }

    @Override
    public boolean comparesEachValueOf(FieldChange bean) {
        return writesOnlyEdits(bean) || anyPostponed;
    }

    @Override
    public boolean skipsUnedited(Shape shape, FieldChange change) {
        if (!writesOnlyEdits(change) || !page.knows(change)) {
            return false;
        }
        if (change.origin() == ValueOrigin.STORED_UNCERTAIN
                && page.context.result().isRefresh()) {
            // The row stays as the page has it, so that the save decides as it would have with no refresh.
            errors.holdBack(change);
            return true;
        }
        long fingerprint = page.edits.untouched(requireNonNull(change.rendered()));
        if (Fingerprints.formatOf(fingerprint) == ControlFormat.UNKNOWN
                || change.posted().wasCertainlySent()
                || (!change.posted().sentBefore().isEmpty()
                        && SavedBefore.wasSent(change.posted(), page.storedAt(shape, change)))
                || UserEdits.inText(fingerprint, change.posted())) {
            return false;
        }
        if (page.merging || page.storedAt(shape, change).has(fingerprint)) {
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
        long rendered = page.knows(change) ? comparison.fingerprint(change.rendered()) : Fingerprints.NONE;
        StoredValue stored = page.storedAt(shape, change);
        if ((change.origin() != ValueOrigin.STORED_UNCERTAIN && stored.has(rendered))
                || SavedBefore.wasSent(change.posted(), stored)) {
            return true;
        }
        // An option may spell the rendered value in another way, as 19 spells 19.0.
        if (page.merging
                && !change.posted().wasCertainlySent()
                && shape.isLeaf()
                && Fingerprints.revealsValue(rendered)
                && stored.with(shape, value).has(rendered)) {
            change.markAsUnedited();
        } else {
            reportBothChanged(shape, change);
        }
        return false;
    }

    @Override
    public boolean mayClear(Shape shape, FieldChange part) {
        if (!writesOnlyEdits(part)
                || !page.knows(part)
                || comparison.isAsRendered(part.rendered(), page.storedAt(shape, part))) {
            return true;
        }
        if (isEdited(part.rendered(), part.posted())) {
            errors.conflict(part, shape, ErrorCode.STALE);
        }
        return false;
    }

    @Override
    public boolean keepsKind(KindsShape shape, FieldChange change, String postedKind) {
        long rendered = writesOnlyEdits(change) ? renderedBelow(change, MetadataField.KIND.word()) : Fingerprints.NONE;
        if (Fingerprints.matches(rendered, shape.nameOfKind(change.current()))) {
            return false;
        }
        boolean edited = !Fingerprints.matches(rendered, postedKind) || isEdited(change.rendered(), change.posted());
        if (edited || !page.merging) {
            errors.conflict(change, shape, ErrorCode.STALE);
        } else {
            change.markAsUnedited();
        }
        // An edit is bound in spite of its conflict, or the next page could not show what was typed.
        return !edited || postedKind.isBlank();
    }

    @Override
    public void checkVersion(BeanShape shape, FieldChange bean, @Nullable PostedField posted) {
        if (!page.merging
                && hasAnotherVersion(bean, requireNonNull(shape.version()), posted == null ? "" : posted.text())) {
            errors.conflict(bean, shape, ErrorCode.STALE);
        }
    }

    /** The page state's version counts before a posted one. */
    private boolean hasAnotherVersion(FieldChange bean, Property version, String posted) {
        Object stored = version.get(requireNonNull(bean.current()));
        DisplayTexts display = page.access.display();
        String text = stored == null ? "" : display.key(version.shape(), stored);
        long rendered = renderedBelow(bean, version.fieldName());
        if (Fingerprints.revealsValue(rendered)) {
            return !page.savedAsDraft && !Fingerprints.matches(rendered, text);
        }
        return !posted.isBlank()
                && stored != null
                && !posted.equals(text)
                && !posted.equals(display.text(version.shape(), stored, null))
                && !stored.equals(requireNonNull(version.shape().codec()).keyOrNull(posted));
    }

    private long renderedBelow(FieldChange change, String name) {
        return page.knows(change)
                ? comparison.fingerprint(requireNonNull(change.rendered()).member(name))
                : Fingerprints.NONE;
    }

    @Override
    public boolean raisesPostponed(Shape shape, FieldChange change) {
        RenderedField rendered = anyPostponed ? change.rendered() : null;
        if (rendered == null || !rendered.is(FieldFlag.POSTPONED_CONFLICT)) {
            return false;
        }
        ErrorCode gone = RowTokens.isNew(rendered.key()) ? ErrorCode.ROW_GONE : ErrorCode.ROW_ELSEWHERE;
        ErrorCode changed = shape.row() != null ? ErrorCode.ROWS_UNCLEAR : ErrorCode.STALE;
        errors.conflict(change, shape, change.isRow() && !change.isStored() ? gone : changed);
        return shape.isLeaf() && change.isStored();
    }

    private boolean writesOnlyEdits(FieldChange change) {
        return page.merging || change.origin() == ValueOrigin.STORED_UNCERTAIN;
    }

    private void reportBothChanged(Shape shape, FieldChange change) {
        if (!Fingerprints.revealsValue(comparison.fingerprint(change.rendered()))) {
            errors.conflict(change, shape, ErrorCode.STALE);
        } else if (shape.isBoolean()) {
            errors.conflict(
                    change, shape, errors.messages().get(Objects.equals(change.current(), true) ? "yes" : "no"));
        } else {
            errors.conflict(
                    change, shape, requireNonNull(page.storedAt(shape, change).text(ControlFormat.TEXT)));
        }
    }
}
