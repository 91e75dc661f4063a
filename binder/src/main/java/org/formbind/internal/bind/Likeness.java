package org.formbind.internal.bind;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.ExactText;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Spellings;
import org.formbind.internal.shown.Display;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;

/** Compares what a page showed with what an object holds now. */
final class Likeness {
    final Display display;

    /** Which of the record's two accounts counts. */
    final boolean kept;

    /** Whether a version that has moved on makes a difference. */
    final boolean versions;

    final boolean signed;

    final Spellings.Seen spellings = new Spellings.Seen();
    private final ShownParts whole = new ShownParts(this, null);

    Likeness(Display display, boolean kept, boolean versions, boolean signed) {
        this.signed = signed;
        this.display = display;
        this.kept = kept;
        this.versions = versions;
    }
    /** A stored row, beside what the page showed of its value. */
    record Stored(
            int position,
            @Nullable Object value,
            Shape shape,
            Rule rule,
            @Nullable Shown shown) {}

    /** Is told of each print at and below a name, with the text that the object has there now. Returns whether to go on. */
    interface Witness {
        boolean see(Shown field, @Nullable String text);
    }

    static String kindName(KindsShape shape, @Nullable Object value) {
        KindsShape.Kind kind = shape.kindOf(value);
        return kind == null ? "" : kind.name();
    }

    boolean shows(long print, Shape shape, @Nullable Object value, Rule rule) {
        if (!Prints.tells(print)) {
            return true;
        }
        Shape actual = shape.unwrapped();
        String text = display.as(Prints.styleOf(print), actual, OptionalShape.unwrap(value), rule.editor(actual));
        return text != null && Prints.matches(print, text);
    }

    /** Whether the value is still as the page showed it, in every part that it showed. */
    boolean shows(@Nullable Shown shown, Shape shape, @Nullable Object value, Rule rule) {
        return whole.walk(shown, shape, value, rule);
    }

    /** Walks a row's own fields, and not those of collections inside it. */
    void walkFields(Shown shown, Shape shape, @Nullable Object value, Rule rule, Witness witness) {
        new ShownParts(this, witness).walk(shown, shape, value, rule);
    }

    /** Whether the row showed nothing but the defaults of a new one. */
    boolean isBlank(Shown shown, Shape shape) {
        Shown kind = shown.child(Companion.KIND.word());
        return kind == null && shows(shown, shape, shape.unwrapped().defaults(), new Rule(Rules.NONE));
    }

    /** Whether the page showed every property that a post can set, so that the row can be built again in full. */
    boolean isWhole(Shown shown, Shape declared) {
        return !(declared.unwrapped() instanceof BeanShape bean)
                || Prints.tells(shown.print(kept))
                || bean.properties().stream()
                        .filter(property -> (property.isWritable() || property.isArgument())
                                && !property.mapping().generated()
                                && !property.mapping().version()
                                && !property.mapping().shared())
                        .allMatch(property -> shown.member(property.fieldName()) != null);
    }

    boolean isText(String text, Shape shape, Object value) {
        Codec codec = shape.codec();
        return text.equals(display.key(shape, value))
                || text.equals(display.text(shape, value, null))
                || (codec != null && value.equals(codec.keyOrNull(text)));
    }

    /** What the next page records of a row that the user removed. {@code anew} takes the prints from the stored row. */
    Shown ghost(Shown row, Stored stored, boolean anew) {
        Map<Shown, Long> prints = new HashMap<>();
        if (anew && stored.shown != null) {
            walkFields(stored.shown, stored.shape, stored.value, stored.rule, (field, text) -> {
                prints.put(field, text == null ? Prints.NONE : Prints.of(Prints.styleOf(field.print(kept)), text));
                return true;
            });
        }
        return copy(row, prints, !anew)
                .asRow(stored.position, anew ? stored.position : -1)
                .mark(Flag.GHOST);
    }

    /** Whether the page state may have a property read. A visitor can edit an unsigned one, so that reads only what a post could write. */
    boolean mayRead(Property property, Rule rule) {
        return signed
                || property.mapping().id()
                || property.mapping().version()
                || (property.isState() && rule.admits(property.shape()));
    }

    /** Whether the page state may have a value written out as one text, which for a bean would call its {@code toString}. */
    boolean mayReadAsText(Shape shape, Rule rule) {
        Shape single = shape.single();
        Codec codec = single.codec();
        BeanShape bean = single.asBean();
        return signed
                || shape.isLeaf()
                || (rule.admitsWhole(shape)
                        && (single.isLeaf()
                                || single.isUntyped()
                                || rule.editor(single) != null
                                || (codec != null
                                        && (codec.isCustomBothWays() || (bean != null && bean.id() != null)))));
    }

    /** The rows that the collection held, in its order. */
    List<Shown> rowsOf(Shown collection) {
        Shown[] rows = new Shown[collection.size()];
        int count = 0;
        boolean sorted = true;
        for (int i = 0; i < rows.length; i++) {
            Shown child = collection.get(i);
            if (child.is(Flag.ROW) && child.position(kept) >= 0) {
                sorted &= child.position(kept) == count;
                rows[count++] = child;
            }
        }
        if (!sorted) {
            Arrays.sort(rows, 0, count, Comparator.comparingInt(row -> row.position(kept)));
        }
        return Arrays.asList(count == rows.length ? rows : Arrays.copyOf(rows, count));
    }

    private Shown copy(Shown shown, Map<Shown, Long> prints, boolean withRows) {
        Shown copy = new Shown(shown.key());
        long print = prints.getOrDefault(shown, shown.print(kept));
        copy.setPrints(print, print);
        if (withRows) {
            Stream.of(Flag.LISTED, Flag.COMPLETE, Flag.CHOICES)
                    .filter(shown::is)
                    .forEach(copy::mark);
            shown.chosen(kept).forEach(chosen -> copy.addChosen(chosen, true, true));
        }
        for (Shown child : shown.children()) {
            if (!child.is(Flag.ROW)) {
                copy.add(copy(child, prints, withRows));
            } else if (withRows) {
                copy.add(copy(child, prints, true).asRow(child.position(kept), child.position(kept)));
            }
        }
        return copy;
    }

    long keyPrint(MapShape shape, @Nullable Object key) {
        return Prints.of(Style.KEY, key == null ? "" : display.key(shape.key(), key));
    }

    long keyPrint(Shown row) {
        Shown key = row.child(Names.KEY);
        return key == null ? Prints.NONE : key.print(kept);
    }

    /** The text of the option that stands for an element. */
    String optionText(ListShape shape, @Nullable Object element, Rule rule) {
        return ExactText.inManyLines(
                element instanceof String text
                        ? text
                        : display.text(shape.single(), element, rule.editor(shape.single())));
    }
}
