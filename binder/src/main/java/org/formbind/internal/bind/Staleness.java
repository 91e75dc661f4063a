package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Display;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.PageRecord;
import org.formbind.internal.shown.Part;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.text.Words;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Holds a post against what its page showed, so that it undoes nobody's later work. */
final class Staleness {
    /** Whether the target is the very object that the last post changed, and not one loaded afresh. */
    final boolean kept;

    final boolean merging;
    final Likeness likeness;

    private final Binding binding;
    private final boolean known;
    private final boolean savedAsDraft;

    Staleness(Binding binding, PageRecord record) {
        Target target = binding.target;
        Object existing = target.existing();
        String legacy = binding.post.stamp();
        List<String> stamps = legacy == null ? record.stamps() : List.of(legacy);
        this.binding = binding;
        this.known = existing != null
                && !record.isEmpty()
                && !record.is(Part.Trait.BLIND)
                && !target.is(Target.Trait.BYSTANDER);
        this.merging = known && record.is(Part.Trait.MERGE);
        Display display = new Display(target.shapes(), binding.rules.editors());
        boolean same =
                !stamps.isEmpty() && (target.is(Target.Trait.IN_SESSION) || stamps.contains(Names.stampOf(existing)));
        this.savedAsDraft = known && !same && !stamps.isEmpty() && isAsLeft(record.root(), display);
        this.kept = same || savedAsDraft;
        this.likeness = new Likeness(display, kept, true, target.is(Target.Trait.SEALED));
    }

    /** Whether the post says what its page showed of the stored object. */
    boolean isKnown() {
        return known;
    }

    /** Whether the handler saved the failed post on purpose. */
    boolean isDraft() {
        return savedAsDraft;
    }

    boolean knows(Spot at) {
        return known && at.stored && at.shown() != null && !at.node.isJson();
    }

    boolean knowsRows(Spot at) {
        return knows(at)
                && (requireNonNull(at.shown()).is(Flag.LISTED)
                        || at.shown().children().stream().anyMatch(row -> row.is(Flag.ROW)));
    }

    /** Deals with a single value that need not be read. Tells whether this was one. */
    boolean settles(Shape shape, Spot at) {
        at.based = known && at.stored;
        if (binding.isExpired()) {
            at.reject(List.of());
            return true;
        }
        return (merging || at.doubted) && knows(at) && settlesUnedited(shape, at);
    }

    private boolean settlesUnedited(Shape shape, Spot at) {
        long print = at.print(kept);
        if (Prints.styleOf(print) == Style.UNKNOWN || Edits.inText(print, at.node)) {
            return false;
        }
        if (merging || !Prints.tells(print) || likeness.shows(print, shape, at.current(), at.rule)) {
            at.unedited = true;
            at.based = false;
        } else {
            // The handler of the GET may have filled it in, or someone else may have changed it.
            conflict(shape, at);
        }
        return true;
    }

    /** Gives a spot the value that the user entered, unless someone else has changed it too. */
    void set(Shape shape, Spot at, @Nullable Object value) {
        if (!(merging || at.doubted) || Objects.equals(value, at.current()) || !conflicts(shape, at)) {
            at.set(value);
        }
    }

    /** Reports a conflict where the user edited a value that is no longer as the page showed it. Tells whether it did. */
    boolean conflicts(Shape shape, Spot at) {
        long print = knows(at) ? at.print(kept) : Prints.NONE;
        boolean conflict = at.stored
                && (at.doubted
                        || (merging && Prints.tells(print) && !likeness.shows(print, shape, at.current(), at.rule)));
        if (conflict) {
            conflict(shape, at);
        }
        return conflict;
    }

    /** Tells whether a value keeps the kind that someone else has given it, where the post still has the one that it showed. */
    boolean keepsKind(KindsShape shape, Spot at, String posted) {
        Shown shown = knows(at) && (merging || at.doubted)
                ? requireNonNull(at.shown()).child(Companion.KIND.word())
                : null;
        if (shown == null
                || !Prints.tells(shown.print(kept))
                || Prints.matches(shown.print(kept), Likeness.kindName(shape, at.current()))) {
            return false;
        }
        if (!merging || !Prints.matches(shown.print(kept), posted) || isEdited(at.shown(), at.node)) {
            binding.errors.conflict(at, shape, Mistake.BOTH_CHANGED, Likeness.kindName(shape, at.current()));
        }
        return true;
    }

    /** Reports a stored bean whose version is not the one that the page showed, or that a post with no record gives. */
    void checkVersion(BeanShape shape, Spot at, @Nullable Node posted) {
        Property version = requireNonNull(shape.version());
        Object held = version.get(requireNonNull(at.current()));
        long print = knows(at) ? requireNonNull(at.shown()).printOf(version.fieldName(), kept) : Prints.NONE;
        boolean stale;
        if (Prints.tells(print)) {
            stale = !merging && !savedAsDraft && !likeness.shows(print, version.shape(), held, at.rule);
        } else {
            stale = !merging
                    && posted != null
                    && !posted.text().isBlank()
                    && held != null
                    && !likeness.isText(posted.text(), version.shape(), held);
        }
        if (stale && !binding.isExpired()) {
            binding.errors.conflict(at, shape, Mistake.STALE, "");
        }
    }

    /** Whether the user changed anything at or below a name. */
    boolean isEdited(@Nullable Shown shown, Node node) {
        return shown == null ? !node.isEmpty() : new Edits(likeness).in(shown, node);
    }

    /** What becomes of a row that the page showed and that the collection does not hold. */
    void settleMissing(Line line, Shape shape, Missing why) {
        Shown shown = line.shownValue();
        boolean edited = isEdited(shown, line.row().valueNode())
                || (line.row().key() != null
                        && isEdited(
                                requireNonNull(line.shown).member(Names.KEY),
                                line.row().keyNode()));
        if (!merging
                && !binding.isExpired()
                && why != Missing.REMOVED
                && shown != null
                && !line.row().valueNode().isEmpty()) {
            // The handler of the GET may have added it. A row that can be built in full loses nothing by being added
            // again.
            if (likeness.isBlank(shown, shape)
                    || (why != Missing.UNCLEAR
                            && why != Missing.AMID
                            && (why == Missing.ALL || likeness.isWhole(shown, shape)))) {
                return;
            }
            edited |= why == Missing.LAST;
        }
        line.fate = (edited && !binding.isExpired()) ? Line.Fate.ORPHANED : Line.Fate.DROPPED;
        line.mistake = why == Missing.UNCLEAR ? Mistake.ROWS_UNCLEAR : Mistake.ROW_GONE;
    }

    /** What is known of a row that is missing. */
    enum Missing {
        /** It had an id, so it was stored, and someone removed it. */
        REMOVED,
        /** A stored row that nothing matches may be the same one, changed. */
        UNCLEAR,
        /** Rows that are still stored follow it. */
        AMID,
        /** It stands where a handler would append one. */
        LAST,
        /** Nothing is stored at all. */
        ALL
    }

    /** Settles a row that the user removed, and tells whether it leaves the collection now. */
    boolean settleRemoved(Roster roster, Spot at, Shown row, Likeness.Stored stored, boolean sure) {
        boolean changed =
                (merging || !sure) && !likeness.shows(stored.shown(), stored.shape(), stored.value(), stored.rule());
        roster.removed.add(likeness.ghost(row, stored, changed));
        if (!changed && sure) {
            return true;
        }
        binding.errors.conflict(at, stored.shape(), Mistake.ROW_CHANGED, "");
        roster.keep(stored.position()).fate = Line.Fate.WITHHELD;
        return false;
    }

    private void conflict(Shape shape, Spot at) {
        Words words = binding.errors.words;
        String theirs = shape.isBoolean()
                ? words.get(Objects.equals(at.current(), true) ? "yes" : "no")
                : likeness.display.text(shape, at.current(), at.rule.editor(shape));
        // The message shows only what the control would have shown.
        boolean tells = Prints.tells(at.print(kept));
        binding.errors.conflict(at, shape, tells ? Mistake.BOTH_CHANGED : Mistake.STALE, tells ? theirs : "");
        if (tells) {
            at.based = false;
        }
    }

    /** Whether the handler saved the failed post on purpose, so that the stored object is as that post left it. */
    private boolean isAsLeft(Shown all, Display display) {
        Target target = binding.target;
        Shown root = target.shape().unwrapped().asBean() == null ? all.member(target.name()) : all;
        Rule rule = new Rule(binding.rules);
        return root != null
                && !new Likeness(display, false, false, target.is(Target.Trait.SEALED))
                        .shows(root, target.shape(), target.existing(), rule)
                && new Likeness(display, true, false, target.is(Target.Trait.SEALED))
                        .shows(root, target.shape(), target.existing(), rule);
    }
}
