package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Refusals;
import org.jspecify.annotations.Nullable;

/** Under a seal: refuses whatever the page did not offer. Every value passes here before it is bound, in any spelling. */
final class Offers {
    final RowOffers rows;

    private final Binding binding;
    private final boolean sealed;
    private final Set<Node> exempt = Collections.newSetFromMap(new IdentityHashMap<>(0));

    Offers(Binding binding, PageRecord record) {
        this.binding = binding;
        this.rows = new RowOffers(this, record);
        this.sealed = binding.target.is(Target.Trait.SEALED);
    }

    /** With no record, nothing was offered. */
    @Nullable
    Shown whereNoRecordIs() {
        return sealed ? new Shown("") : null;
    }

    /** Lets a node through that was checked already, or that the server's own address gave. */
    Node exempt(Node node) {
        if (sealed) {
            exempt.add(node);
        }
        return node;
    }

    /** Whether a property's control could have posted this. */
    boolean allows(Spot bean, Property property, Node node) {
        if (!sealed) {
            return true;
        }
        Shown row = bean.shown();
        int position = row == null ? -1 : row.findMember(property.fieldName(), property.position());
        return position >= 0 && objectionTo(node, requireNonNull(row).outlineAt(position), false) == null;
    }

    void checkReached(Spot at) {
        if (isChecked(at) && at.shown() == null) {
            throw breach(at, "is not on the page");
        }
    }

    /** For what one control posts. */
    void checkValue(Shape shape, Spot at) {
        if (isChecked(at)) {
            check(at, at.shown(), at.node, shape.row() != null);
        }
    }

    /** For what a collection has under its own name: options, a marker, or one text for all of it. */
    void checkValues(Shape shape, Spot at, PostedRows posted) {
        if (!isChecked(at)) {
            return;
        }
        Node node = at.node;
        Shown shown = requireNonNull(at.shown());
        if (node.isJson()) {
            if (!shown.is(Flag.FREE) || !requireNonNull(shape.row()).unwrapped().isLeaf()) {
                throw breach(at, "has no control for that value");
            }
            posted.rows().forEach(row -> exempt(row.valueNode()));
        } else if (node.hasInput() || node.isMarked() || (shown.is(Flag.CHOICES) && posted.whole())) {
            check(at, shown, node, true);
        }
        Node index = node.index();
        if (index != null && !shown.is(Flag.LISTED) && !shown.is(Flag.CHOICES)) {
            throw breach(at, "has no list of rows on the page");
        }
        Node order = index == null ? null : index.child(Companion.ORDER.word());
        checkCompanion(
                at, shown, Companion.ORDER, order == null ? null : String.join("\n", order.texts()), index != null);
    }

    void checkKind(Spot at, @Nullable String name) {
        if (isChecked(at) && !isJustAdded(at)) {
            checkCompanion(at, requireNonNull(at.shown()), Companion.KIND, name, true);
        }
    }

    void checkType(Spot at) {
        if (isChecked(at) && at.shown() != null) {
            Node index = at.node.index();
            checkCompanion(
                    at,
                    at.shown(),
                    Companion.TYPE,
                    (index == null ? at.node : index).read(Companion.TYPE),
                    at.node.hasText() || index != null);
        }
    }

    /** A new object has nothing but what is posted, so leaving out a hidden value would change it. */
    void checkLeftOut(Spot at) {
        if (isChecked(at) && !at.stored && at.shown() != null && insists(at.shown())) {
            throw breach(at, "is missing");
        }
    }

    void checkLeftOut(Spot bean, Property property) {
        Shown shown = isChecked(bean) && !bean.stored && bean.shown() != null && !isJustAdded(bean)
                ? bean.shown().member(property.fieldName())
                : null;
        if (shown != null && property.isBindable() && insists(shown)) {
            throw breach(bean.member(property, Node.nothing(property.name()), null), "is missing");
        }
    }

    boolean isChecked(Spot at) {
        return sealed && (exempt.isEmpty() || !exempt.contains(at.node));
    }

    /** The row that an add button makes has its kind and no fields yet. */
    private static boolean isJustAdded(Spot at) {
        return at.isRow()
                && !at.stored
                && Tokens.isFresh(at.node.key())
                && at.node.size() == 1
                && at.node.read(Companion.KIND) != null;
    }

    void check(Spot at, @Nullable Shown shown, Node node, boolean many) {
        String objection = objectionTo(node, shown, many);
        if (objection != null) {
            throw breach(at, objection);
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
    void checkCompanion(Spot at, Shown field, Companion companion, @Nullable String text, boolean due) {
        Shown shown = field.child(companion.word());
        boolean drawn = shown != null && shown.hasOffer();
        if (text == null
                ? due && drawn
                : !(drawn && requireNonNull(shown).offer().includes(ExactText.withPlainBreaks(text)))) {
            throw breach(at, "does not have the " + companion.word() + " that the page gave it");
        }
    }

    static boolean insists(Shown shown) {
        if (shown.is(Flag.ELSEWHERE) && !shown.is(Flag.LISTED)) {
            return true;
        }
        if (shown.hasOffer() && shown.offer().isFixed() && !shown.is(Flag.FREE)) {
            return true;
        }
        return shown.children().stream()
                .filter(child -> !child.is(Flag.GHOST)
                        && !child.is(Flag.REMOVABLE)
                        && (child.is(Flag.ROW) || !child.key().startsWith(Tokens.PLACEHOLDER)))
                .anyMatch(child -> (child.is(Flag.ROW) && shown.is(Flag.LISTED)) || insists(child));
    }

    RefusedPostException breach(Spot at, String problem) {
        return Refusals.malformed("The field " + binding.describe(at) + " " + problem + ". Nothing was saved.");
    }
}
