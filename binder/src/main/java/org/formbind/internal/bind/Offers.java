package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.rows.PostedRows;
import org.formbind.internal.shape.KindsShape;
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
    private final Binding binding;
    private final PageRecord record;
    private final boolean sealed;
    private final Set<Node> exempt = Collections.newSetFromMap(new IdentityHashMap<>(0));

    Offers(Binding binding, PageRecord record) {
        this.binding = binding;
        this.record = record;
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

    boolean takesAnyText(Spot bean, Property property) {
        Shown row = sealed ? bean.shown() : null;
        int position = row == null ? -1 : row.findMember(property.fieldName(), property.position());
        return !sealed
                || (position >= 0
                        && requireNonNull(row).outlineAt(position).is(Flag.FREE)
                        && !row.outlineAt(position).is(Flag.FIXED_FORMAT));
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

    /** For the rows that have names of their own. A new one gets its template as what the page showed. */
    void checkRows(Shape element, Spot at, Roster roster, int named) {
        if (!isChecked(at) || at.node.isJson()) {
            return;
        }
        Shown collection = requireNonNull(at.shown());
        boolean[] posted = new boolean[collection.size()];
        int last = -1;
        for (Line line : roster.lines.subList(0, named)) {
            int place = line.shown == null || !line.shown.is(Flag.ROW) ? -1 : collection.find(line.shown.key());
            int rank = place < 0 || posted[place] ? Integer.MAX_VALUE : place;
            if (place >= 0) {
                posted[place] = true;
            }
            if (line.shown == null || line.shown.is(Flag.UNVOUCHED)) {
                Shown template = templateFor(element, at, line);
                line.shown = line.shown == null ? template : line.shown;
            }

            if (at.node.index() != null && !line.shown.is(Flag.MOVABLE)) {
                if (rank < last) {
                    throw breach(at, "has rows that cannot be moved");
                }
                last = rank;
            }
            checkKey(at, line);
        }
        for (int i = 0; i < posted.length; i++) {
            Shown row = collection.get(i);
            if (posted[i] || !row.is(Flag.ROW) || row.is(Flag.GHOST)) {
                continue;
            }
            boolean lost = collection.is(Flag.LISTED) ? roster.whole || !at.stored : !at.stored && insists(row);
            if (lost
                    && !row.is(Flag.REMOVABLE)
                    && !(roster.whole && !at.node.isMarked() && isPickedAside(collection, row))) {
                throw breach(at, "has a row that cannot be removed");
            }
        }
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

    private boolean isChecked(Spot at) {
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

    /** A row that the collection does not hold loses nothing by being left out. */
    private static boolean isPickedAside(Shown collection, Shown row) {
        return collection.is(Flag.LISTED) && row.position(false) < 0 && row.position(true) < 0;
    }

    private Shown templateFor(Shape element, Spot at, Line line) {
        Shown collection = requireNonNull(at.shown());
        KindsShape kinds = element.unwrapped().asKinds();
        String named = kinds != null ? KindsBinder.nameIn(kinds, line.row().valueNode()) : null;
        String kind = requireNonNullElse(named, "");
        Shown adding = collection.child(Shown.ADD);
        if (adding != null && adding.hasOffer() && line.isFresh()) {
            for (String offered : List.of(kind, "")) {
                Shown template = adding.offer().includes(offered) ? record.template(collection, offered) : null;
                if (template != null && (offered.equals(kind) || hasKind(template, line, kind))) {
                    return template;
                }
            }
        }
        throw breach(at, "has no such row, and takes no new one");
    }

    /** An add button that names no kind gives the one that its template has. */
    private static boolean hasKind(Shown template, Line line, String kind) {
        Shown value = line.row().key() == null ? template : template.member(Names.VALUE);
        Shown drawn = value == null ? null : value.child(Companion.KIND.word());
        return drawn != null && drawn.hasOffer() && drawn.offer().includes(kind);
    }

    private void checkKey(Spot at, Line line) {
        Node key = line.row().key();
        if (key == null || line.row().token().isEmpty() || (key.isEmpty() && line.isFresh())) {
            return;
        }
        Spot named = at.row(key.text(), null, key);
        Shown shown = requireNonNull(line.shown).member(Names.KEY);
        if (shown == null || key.isEmpty()) {
            throw breach(named, "is not on the page");
        }
        check(named, shown, key, false);
        checkCompanion(named, shown, Companion.WAS, key.read(Companion.WAS), true);
        checkCompanion(named, shown, Companion.BOUND, key.read(Companion.BOUND), true);
    }

    private void check(Spot at, @Nullable Shown shown, Node node, boolean many) {
        if (shown == null || (node.isJson() && !(shown.is(Flag.FREE) && many))) {
            throw breach(at, "is not on the page");
        }
        boolean fixedFormat = node.read(Companion.FIXED) != null;
        if (fixedFormat != shown.is(Flag.FIXED_FORMAT) && node.hasText() && (fixedFormat || !shown.is(Flag.FREE))) {
            throw breach(at, "is not in the format of its control");
        }
        if (!shown.is(Flag.FREE)) {
            checkOffered(at, shown, node, many);
        }
    }

    private void checkOffered(Spot at, Shown shown, Node node, boolean many) {
        String[] texts = node.texts().clone();
        for (int i = 0; i < texts.length; i++) {
            texts[i] = ExactText.withPlainBreaks(i == 0 ? node.text() : texts[i]);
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
        if (!admitted
                || repeats
                || node.hasUploads()
                || (node.read(Companion.JOINED) != null) != (shown.child(Companion.JOINED.word()) != null)) {
            throw breach(at, "holds a value that the page did not offer");
        }
    }

    /** {@code due} says that the companion must be there if the page drew it. */
    private void checkCompanion(Spot at, Shown field, Companion companion, @Nullable String text, boolean due) {
        Shown shown = field.child(companion.word());
        boolean drawn = shown != null && shown.hasOffer();
        if (text == null
                ? due && drawn
                : !(drawn && requireNonNull(shown).offer().includes(ExactText.withPlainBreaks(text)))) {
            throw breach(at, "does not have the " + companion.word() + " that the page gave it");
        }
    }

    private static boolean insists(Shown shown) {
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

    private RefusedPostException breach(Spot at, String problem) {
        return Refusals.malformed("The field " + binding.describe(at) + " " + problem + ". Nothing was saved.");
    }
}
