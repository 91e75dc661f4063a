package org.formbind.internal.seal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.changeset.ErrorReporter;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.changeset.RowMatches;
import org.formbind.internal.guard.Guard;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Part;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Refusals;
import org.jspecify.annotations.Nullable;

/** Refuses whatever a sealed page did not offer. Every value passes here before it is converted, in any spelling. */
public final class SealGuard implements Guard {
    private final SealedRows rows;
    private final ErrorReporter errors;

    /** The values that were checked with their collection, and so need no check as its rows. */
    private final Set<Node> checked = Collections.newSetFromMap(new IdentityHashMap<>(0));

    private final boolean ofBlankObject;
    private final boolean joinsTexts;

    /**
     * Starts on a page state whose signatures have been verified.
     *
     * @param joinsTexts whether several values for one {@code String} are joined by commas, as Spring's binder does
     */
    public SealGuard(PageRecord record, boolean joinsTexts, ErrorReporter errors) {
        this.rows = new SealedRows(this, record);
        this.ofBlankObject = record.is(Part.Trait.BLANK_OBJECT);
        this.joinsTexts = joinsTexts;
        this.errors = errors;
    }

    @Override
    public void checkField(Shape declared, FieldChange change) {
        if (!isChecked(change)) {
            return;
        }
        Shown shown = change.rendered();
        if (shown == null) {
            throw breach(change, "is not on the page");
        }
        if (ofBlankObject && (isFixed(shown) || (shown.is(Flag.LISTED) && shown.child(Shown.ADD) == null))) {
            throw breach(change, "was lost when the page expired, so the page must be opened again");
        }
        if (change.posted().size() > 0) {
            checkCompanion(change, shown, Companion.OPTIONAL, change.posted().read(Companion.OPTIONAL), false);
        }
        if (declared.isUntyped()) {
            Node index = change.posted().index();
            checkCompanion(
                    change,
                    shown,
                    Companion.TYPE,
                    (index == null ? change.posted() : index).read(Companion.TYPE),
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
                .forEach(row -> checked.add(row.posted().valueNode()));
    }

    @Override
    public void checkValue(Shape shape, FieldChange change) {
        if (isChecked(change)) {
            check(change, change.rendered(), change.posted(), shape.row() != null);
            if ((joinsTexts || change.posted().read(Companion.JOINED) != null)
                    && shape.type() == String.class
                    && change.posted().hasSeveralTexts()
                    && !mayPostTogether(
                            requireNonNull(change.rendered()), change.posted().texts())) {
                throw breach(change, "has more values than the page has controls for it");
            }
        }
    }

    @Override
    public void checkCollection(Shape shape, FieldChange change, PostedRows posted) {
        if (!isChecked(change)) {
            return;
        }
        Node node = change.posted();
        Shown shown = requireNonNull(change.rendered());
        if (node.isJson()) {
            if (!shown.is(Flag.FREE) || !requireNonNull(shape.row()).unwrapped().isLeaf()) {
                throw breach(change, "has no control for that value");
            }

        } else if (node.hasInput() || node.isMarked() || (shown.is(Flag.CHOICES) && posted.whole())) {
            check(change, shown, node, true);
        }
        Node index = node.index();
        if (index != null && !shown.is(Flag.LISTED) && !shown.is(Flag.CHOICES)) {
            throw breach(change, "has no list of rows on the page");
        }
        Node order = index == null ? null : index.child(Companion.ORDER.word());
        checkCompanion(
                change, shown, Companion.ORDER, order == null ? null : String.join("\n", order.texts()), index != null);
    }

    @Override
    public void checkKind(FieldChange change, @Nullable String name) {
        if (isChecked(change) && !isJustAdded(change)) {
            checkCompanion(change, requireNonNull(change.rendered()), Companion.KIND, name, true);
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
                && insists(change.rendered())) {
            throw breach(change, "is missing");
        }
    }

    /** A path variable comes from the address, which the seal has checked. */
    private boolean isChecked(FieldChange change) {
        return change.posted().kind() != Node.Kind.PATH_VARIABLE
                && (checked.isEmpty() || !checked.contains(change.posted()));
    }

    /** The row that an add button makes has its kind and no fields yet. */
    private static boolean isJustAdded(FieldChange change) {
        return change.isRow()
                && !change.isStored()
                && Tokens.isFresh(change.posted().key())
                && change.posted().size() == 1
                && change.posted().read(Companion.KIND) != null;
    }

    void check(FieldChange change, @Nullable Shown shown, Node node, boolean many) {
        String objection = objectionTo(node, shown, many);
        if (objection != null) {
            throw breach(change, objection);
        }
    }

    private static @Nullable String objectionTo(Node node, @Nullable Shown shown, boolean many) {
        if (shown == null || (node.isJson() && !(shown.is(Flag.FREE) && many))) {
            return "is not on the page";
        }
        boolean fixedFormat = node.read(Companion.FIXED) != null;
        if (fixedFormat != shown.is(Flag.FIXED_FORMAT) && node.hasText() && (fixedFormat || !shown.is(Flag.FREE))) {
            return "is not in the format of its control";
        }
        return (shown.is(Flag.FREE) || isOffered(node, shown, many))
                ? null
                : "holds a value that the page did not offer";
    }

    private static boolean isOffered(Node node, Shown shown, boolean many) {
        String[] posted = node.texts();
        String[] texts = new String[posted.length];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = ExactText.withPlainBreaks(i == 0 ? node.text() : posted[i]);
        }
        boolean clears = texts.length == 0 && (shown.is(Flag.CLEARABLE) || shown.is(Flag.CHOICES));
        boolean repeats = many
                && shown.is(Flag.CHOICES)
                && new HashSet<>(Arrays.asList(texts)).size() < texts.length
                && !shown.offer().isFixed();
        boolean admitted = (shown.hasOffer() && shown.offer().isFixed())
                ? shown.offer().admits(texts, many)
                : clears
                        || (texts.length > 0
                                && shown.hasOffer()
                                && shown.offer().admits(texts, many));
        return admitted
                && !repeats
                && !node.hasUploads()
                && (node.read(Companion.JOINED) != null) == (shown.find(Companion.JOINED.word()) >= 0);
    }

    /** {@code due} says that the companion must be there if the page drew it. */
    void checkCompanion(FieldChange change, Shown field, Companion companion, @Nullable String text, boolean due) {
        Shown shown = field.child(companion.word());
        boolean drawn = shown != null && shown.hasOffer();
        if (text == null
                ? due && drawn
                : !(drawn && requireNonNull(shown).offer().includes(ExactText.withPlainBreaks(text)))) {
            throw breach(change, "does not have the " + companion.word() + " that the page gave it");
        }
    }

    static boolean insists(Shown shown) {
        if (shown.is(Flag.ELSEWHERE) && !shown.is(Flag.LISTED)) {
            return true;
        }
        if (isFixed(shown)) {
            return true;
        }
        return shown.children().stream()
                .filter(child -> !child.is(Flag.GHOST)
                        && !child.is(Flag.REMOVABLE)
                        && (child.is(Flag.ROW) || !child.key().startsWith(Tokens.PLACEHOLDER)))
                .anyMatch(child -> (child.is(Flag.ROW) && shown.is(Flag.LISTED)) || insists(child));
    }

    RefusedPostException breach(FieldChange change, String problem) {
        return Refusals.malformed("The field " + errors.describe(change) + " " + problem + ". Nothing was saved.");
    }

    private static boolean isFixed(Shown shown) {
        return shown.hasOffer() && shown.offer().isFixed() && !shown.is(Flag.FREE);
    }

    /** Offered values that are joined make a new one, which only boxes or a multiple select may do. */
    private static boolean mayPostTogether(Shown shown, String[] texts) {
        int fixed = shown.offer().fixedCount();
        long distinct = Arrays.stream(texts).distinct().count();
        return shown.is(Flag.FREE)
                || texts.length <= (shown.is(Flag.SINGLE_CHOICE) ? fixed + 1 : fixed + distinct - Math.min(fixed, 1));
    }
}
