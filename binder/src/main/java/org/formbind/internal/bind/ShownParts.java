package org.formbind.internal.bind;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.OptionalShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shape.Spellings;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the parts of one stored value beside what the page showed of them. Each step tells whether the witness went on
 * to the end, and each collection has the rows that the page showed.
 *
 * @param witness is told of the value's own fields, and not of the collections in it. With none, everything must be as it was shown
 */
record ShownParts(Likeness likeness, Likeness.@Nullable Witness witness) {
    boolean walk(@Nullable Shown shown, Shape declared, @Nullable Object held, Rule rule) {
        if (shown == null) {
            return true;
        }
        Shape shape = declared.unwrapped();
        Object value = OptionalShape.unwrap(held);
        long print = shown.print(likeness.kept);
        if (Prints.tells(print)
                && likeness.mayReadAsText(shape, rule)
                && !sees(shown, likeness.display.as(Prints.styleOf(print), shape, value, rule.editor(shape)))) {
            return false;
        }
        return shape.isLeaf()
                || (shown.size() == 0 && !shown.is(Flag.LISTED) && !shown.is(Flag.CHOICES))
                || parts(shown, shape, value, rule);
    }

    private boolean parts(Shown shown, Shape declared, @Nullable Object value, Rule rule) {
        Shape shape = declared.isUntyped() ? refined(declared, value).unwrapped() : declared;
        return switch (shape.sort()) {
            case SCALAR, FILE, ANY, OPTIONAL -> true;
            case BEAN -> bean(shown, (BeanShape) refined(shape, value), value, rule);
            case KINDS -> kinds(shown, (KindsShape) shape, value, rule);
            case LIST -> witness != null || list(shown, (ListShape) shape, ListShape.elementsOf(value), rule);
            case MAP -> witness != null || map(shown, (MapShape) shape, value, rule);
            case ENTRY -> entry(shown, (EntryShape) shape, value, rule);
        };
    }

    private boolean bean(Shown shown, BeanShape shape, @Nullable Object value, Rule rule) {
        // A null bean is drawn as a new one.
        Object bean = value == null ? shape.defaults() : value;
        Spellings known = likeness.spellings.of(shape, false);
        for (int i = 0; i < shown.size(); i++) {
            String key = shown.outlineAt(i).key();
            Property property = known.knows(key, i) ? known.at(i) : known.learn(key, i);
            // A draft that was saved has moved its versions on, and given its new rows their ids.
            if (property == null
                    || !likeness.mayRead(property, rule.member(property))
                    || (!likeness.versions
                            && (property.mapping().version()
                                    || property.mapping().generated()))) {
                continue;
            }
            Shape part = property.shape();
            Object held = bean == null ? part.absent() : property.get(bean);
            boolean goesOn = (witness == null && part.isLeaf())
                    ? likeness.shows(shown.printAt(i, likeness.kept), part, held, rule.member(property))
                    : walk(
                            property.mapping().shared() && !likeness.signed
                                    ? shown.get(i).withoutChildren()
                                    : shown.get(i),
                            part,
                            held,
                            rule.member(property));
            if (!goesOn) {
                return false;
            }
        }
        return true;
    }

    private boolean kinds(Shown shown, KindsShape shape, @Nullable Object value, Rule rule) {
        Shown kind = shown.child(Companion.KIND.word());
        return (kind == null || !Prints.tells(kind.print(likeness.kept)) || sees(kind, Likeness.kindName(shape, value)))
                && parts(shown, value == null ? shape.asBean() : refined(shape, value), value, rule);
    }

    private boolean list(Shown shown, ListShape shape, List<?> elements, Rule rule) {
        if (shown.is(Flag.CHOICES)) {
            if (!likeness.mayReadAsText(shape, rule)) {
                return true;
            }
            Set<Long> held = elements.stream()
                    .map(element -> Prints.of(Style.TEXT, likeness.optionText(shape, element, rule)))
                    .collect(Collectors.toSet());
            Set<Long> chosen = shown.chosen(likeness.kept);
            return shown.is(Flag.COMPLETE) ? held.equals(chosen) : held.containsAll(chosen);
        }
        return allRows(shown, elements.size(), row -> {
            int at = row.position(likeness.kept);
            return at < elements.size() && walk(row, shape.element(), elements.get(at), rule.element(at));
        });
    }

    private boolean map(Shown shown, MapShape shape, @Nullable Object value, Rule rule) {
        Map<Long, Map.Entry<?, ?>> byKey = new HashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.entrySet().forEach(entry -> byKey.put(likeness.keyPrint(shape, entry.getKey()), entry));
        }
        return allRows(shown, byKey.size(), row -> {
            Map.Entry<?, ?> entry = byKey.get(likeness.keyPrint(row));
            return entry != null
                    && walk(
                            row.child(Names.VALUE),
                            shape.value(),
                            entry.getValue(),
                            rule.row(entry.getKey(), entry.getKey()));
        });
    }

    private boolean entry(Shown shown, EntryShape shape, @Nullable Object value, Rule rule) {
        Map.Entry<?, ?> entry = value instanceof Map.Entry<?, ?> present ? present : shape.create(null, null);
        return walk(shown.child(Names.KEY), shape.key(), entry.getKey(), rule.part(Names.KEY))
                && walk(shown.child(Names.VALUE), shape.value(), entry.getValue(), rule.part(Names.VALUE));
    }

    private boolean allRows(Shown collection, int size, Predicate<Shown> agrees) {
        List<Shown> rows = likeness.rowsOf(collection);
        return (!collection.is(Flag.COMPLETE) || rows.size() == size)
                && rows.stream().allMatch(agrees);
    }

    private Shape refined(Shape shape, @Nullable Object value) {
        return likeness.display.shapes().refine(shape, value);
    }

    private boolean sees(Shown field, @Nullable String text) {
        return witness != null
                ? witness.see(field, text)
                : text != null && Prints.matches(field.print(likeness.kept), text);
    }
}
