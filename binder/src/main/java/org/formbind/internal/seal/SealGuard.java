package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.changeset.BindContext;
import org.formbind.internal.changeset.BindTarget;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.guard.Guard;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.read.Refusals;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.OfferedValues;
import org.formbind.internal.state.RenderedField;
import org.formbind.internal.state.StatePart;
import org.jspecify.annotations.Nullable;

/** Refuses whatever a sealed page did not offer. Every value passes here before it is converted, in any spelling. */
public final class SealGuard implements Guard {
    private final SealedRows rows;
    private final ErrorReporter errors;

    /** The values that were checked with their collection, and so need no check as its rows. */
    private final Set<PostedField> checked = Collections.newSetFromMap(new IdentityHashMap<>(0));

    private final boolean ofBlankObject;

    /** Whether several values for one {@code String} are joined by commas, as Spring's binder does. */
    private final boolean joinsTexts;

    /** Starts on a page state whose signatures have been verified. */
    public SealGuard(BindContext context) {
        this.rows = new SealedRows(this, context.pageState());
        this.ofBlankObject = context.pageState().is(StatePart.Trait.BLANK_OBJECT);
        this.joinsTexts = context.is(BindTarget.Trait.SPRING_COMPATIBLE);
        this.errors = context.errors();
    }

    @Override
    public void checkField(Shape declared, FieldChange change) {
        if (!isChecked(change)) {
            return;
        }
        RenderedField rendered = change.rendered();
        if (rendered == null) {
            throw refusal(change, "is not on the page");
        }
        if (ofBlankObject
                && (isOnlyLocked(rendered)
                        || (rendered.is(FieldFlag.LISTED) && rendered.child(RenderedField.ADD) == null))) {
            throw refusal(change, "was lost when the page expired, so the page must be opened again");
        }
        if (change.posted().size() > 0) {
            checkMetadata(
                    change, rendered, MetadataField.OPTIONAL, change.posted().read(MetadataField.OPTIONAL), false);
        }
        if (declared.isUntyped()) {
            PostedField index = change.posted().index();
            checkMetadata(
                    change,
                    rendered,
                    MetadataField.TYPE,
                    (index == null ? change.posted() : index).read(MetadataField.TYPE),
                    change.posted().hasText() || change.posted().isMarked() || index != null);
        }
    }

    @Override
    public void checkRows(Shape element, FieldChange change, RowMatches matches) {
        if (isChecked(change) && !change.posted().isJson()) {
            rows.check(element, change, matches);
        }
        matches.posted().stream()
                .skip(change.posted().isJson() ? 0 : matches.named())
                .forEach(row -> checked.add(row.posted().value()));
    }

    @Override
    public void checkValue(Shape shape, FieldChange change) {
        if (isChecked(change)) {
            check(change, change.rendered(), change.posted(), shape.row() != null);
            if ((joinsTexts || change.posted().read(MetadataField.JOINED) != null)
                    && shape.type() == String.class
                    && change.posted().hasSeveralTexts()
                    && !mayPostTogether(
                            requireNonNull(change.rendered()), change.posted().texts())) {
                throw refusal(change, "has more values than the page has controls for it");
            }
        }
    }

    @Override
    public void checkCollection(Shape shape, FieldChange change, PostedRows posted) {
        if (!isChecked(change)) {
            return;
        }
        PostedField node = change.posted();
        RenderedField rendered = requireNonNull(change.rendered());
        if (node.isJson()) {
            if (!rendered.is(FieldFlag.FREE)
                    || !requireNonNull(shape.row()).unwrapped().isLeaf()) {
                throw refusal(change, "has no control for that value");
            }

        } else if (node.hasInput() || node.isMarked() || (rendered.is(FieldFlag.CHOICES) && posted.whole())) {
            check(change, rendered, node, true);
        }
        PostedField index = node.index();
        if (index != null && !rendered.is(FieldFlag.LISTED) && !rendered.is(FieldFlag.CHOICES)) {
            throw refusal(change, "has no list of rows on the page");
        }
        PostedField order = index == null ? null : index.child(MetadataField.ORDER.word());
        checkMetadata(
                change,
                rendered,
                MetadataField.ORDER,
                order == null ? null : String.join("\n", order.texts()),
                index != null);
    }

    @Override
    public void checkKind(FieldChange change, @Nullable String name) {
        if (isChecked(change) && !isJustAdded(change)) {
            checkMetadata(change, requireNonNull(change.rendered()), MetadataField.KIND, name, true);
        }
    }

    /** A new object has nothing but what is posted, so leaving out a hidden value would change it. */
    @Override
    public void checkLeftOut(FieldChange change) {
        FieldChange parent = change.parent();
        boolean exempt = change.property() != null && (!isChecked(requireNonNull(parent)) || isJustAdded(parent));
        if (!exempt
                && isChecked(change)
                && !change.isStored()
                && change.rendered() != null
                && hasLockedContent(change.rendered())) {
            throw refusal(change, "is missing");
        }
    }

    /** A path variable comes from the address, which the seal has checked. */
    private boolean isChecked(FieldChange change) {
        return change.posted().syntax() != PostedField.Syntax.PATH_VARIABLE
                && (checked.isEmpty() || !checked.contains(change.posted()));
    }

    /** The row that an add button makes has its kind and no fields yet. */
    private static boolean isJustAdded(FieldChange change) {
        return change.isRow()
                && !change.isStored()
                && RowTokens.isNew(change.posted().key())
                && change.posted().size() == 1
                && change.posted().read(MetadataField.KIND) != null;
    }

    void check(FieldChange change, @Nullable RenderedField rendered, PostedField node, boolean many) {
        String objection = objectionTo(node, rendered, many);
        if (objection != null) {
            throw refusal(change, objection);
        }
    }

    private static @Nullable String objectionTo(PostedField node, @Nullable RenderedField rendered, boolean many) {
        if (rendered == null || (node.isJson() && !(rendered.is(FieldFlag.FREE) && many))) {
            return "is not on the page";
        }
        boolean fixedFormat = node.read(MetadataField.FIXED) != null;
        if (fixedFormat != rendered.is(FieldFlag.FIXED_FORMAT)
                && node.hasText()
                && (fixedFormat || !rendered.is(FieldFlag.FREE))) {
            return "is not in the format of its control";
        }
        return (rendered.is(FieldFlag.FREE) || isOffered(node, rendered, many))
                ? null
                : "holds a value that the page did not offer";
    }

    private static boolean isOffered(PostedField node, RenderedField rendered, boolean many) {
        String[] posted = node.texts();
        String[] texts = new String[posted.length];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = ExactText.withPlainBreaks(i == 0 ? node.text() : posted[i]);
        }
        boolean clearable = rendered.is(FieldFlag.CLEARABLE) || rendered.is(FieldFlag.CHOICES);
        boolean repeats = many
                && rendered.is(FieldFlag.CHOICES)
                && new HashSet<>(Arrays.asList(texts)).size() < texts.length
                && !rendered.isLocked();
        boolean accepted = texts.length == 0
                ? clearable && !rendered.isLocked()
                : rendered.hasOffered() && rendered.offered().accepts(texts, many);
        return accepted
                && !repeats
                && !node.hasUploads()
                && (node.read(MetadataField.JOINED) != null) == (rendered.find(MetadataField.JOINED.word()) >= 0);
    }

    /** {@code due} says that the metadata field must be there if the page rendered it. */
    void checkMetadata(
            FieldChange change, RenderedField field, MetadataField metadata, @Nullable String text, boolean due) {
        RenderedField rendered = field.child(metadata.word());
        OfferedValues offered = rendered != null && rendered.hasOffered() ? rendered.offered() : null;
        if (text == null
                ? due && offered != null
                : offered == null || !offered.includes(ExactText.withPlainBreaks(text))) {
            throw refusal(change, "does not have the " + metadata.word() + " that the page gave it");
        }
    }

    static boolean hasLockedContent(RenderedField rendered) {
        if (rendered.is(FieldFlag.IN_OTHER_PART) && !rendered.is(FieldFlag.LISTED)) {
            return true;
        }
        if (isOnlyLocked(rendered)) {
            return true;
        }
        return rendered.children().stream()
                .filter(child -> !child.is(FieldFlag.REMOVED)
                        && !child.is(FieldFlag.REMOVABLE)
                        && (child.is(FieldFlag.ROW) || !child.key().startsWith(RowTokens.PLACEHOLDER)))
                .anyMatch(
                        child -> (child.is(FieldFlag.ROW) && rendered.is(FieldFlag.LISTED)) || hasLockedContent(child));
    }

    RefusedPostException refusal(FieldChange change, String problem) {
        return Refusals.malformed("The field " + errors.describe(change) + " " + problem + ". Nothing was saved.");
    }

    /** Whether all controls of this name are hidden or read-only. */
    private static boolean isOnlyLocked(RenderedField rendered) {
        return rendered.isLocked() && !rendered.is(FieldFlag.FREE);
    }

    /** Offered values that are joined make a new one, which only boxes or a multiple select may do. */
    private static boolean mayPostTogether(RenderedField rendered, String[] texts) {
        int locked = rendered.offered().lockedCount();
        long distinct = Arrays.stream(texts).distinct().count();
        return rendered.is(FieldFlag.FREE)
                || texts.length
                        <= (rendered.is(FieldFlag.SINGLE_CHOICE)
                                ? locked + 1
                                : locked + distinct - Math.min(locked, 1));
    }
}
