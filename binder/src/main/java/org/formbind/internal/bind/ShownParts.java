package org.formbind.internal.bind;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.FileShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.ScalarShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.jspecify.annotations.Nullable;

/** Goes through the parts of one stored value beside what the page showed of them, for each kind of value. */
final class ShownParts implements Shape.Visitor<Rule> {
    private final Likeness likeness;
    private final Shown shown;
    private final @Nullable Object value;
    private final boolean deep;
    private final Likeness.Witness witness;
    private boolean goesOn = true;

    /** {@code deep} says that collections are gone into. */
    ShownParts(Likeness likeness, Shown shown, @Nullable Object value, boolean deep, Likeness.Witness witness) {
        this.likeness = likeness;
        this.shown = shown;
        this.value = value;
        this.deep = deep;
        this.witness = witness;
    }

    /** Tells whether the witness went on to the end, and each collection has the rows that the page showed. */
    boolean walk(Shape shape, Rule rule) {
        shape.accept(this, rule);
        return goesOn;
    }

    @Override
    public void scalar(ScalarShape shape, Rule rule) {}

    @Override
    public void file(FileShape shape, Rule rule) {}

    @Override
    public void any(AnyShape shape, Rule rule) {
        Shape actual = likeness.display().shapes().refine(shape, value);
        if (!(actual instanceof AnyShape)) {
            actual.accept(this, rule);
        }
    }

    @Override
    public void bean(BeanShape declared, Rule rule) {
        BeanShape shape = (value == null || value.getClass() == declared.type())
                ? declared
                : declared.refine(value, likeness.display().shapes());
        // A null bean is drawn as a new one.
        Object bean = value == null ? shape.defaults() : value;
        List<Shown> fields = shown.children();
        for (int i = 0; goesOn && i < fields.size(); i++) {
            Property property = shape.posted(fields.get(i).key());
            // A draft that was saved has moved its versions on, and given its new rows their ids.
            if (property != null
                    && (likeness.versions()
                            || !(property.mapping().version()
                                    || property.mapping().generated()))) {
                goesOn = below(
                        fields.get(i),
                        property.shape(),
                        bean == null ? property.shape().absent() : property.get(bean),
                        rule.member(property.name(), property.isArgument()));
            }
        }
    }

    @Override
    public void kinds(KindsShape shape, Rule rule) {
        Shown kind = shown.child(Companion.KIND.word());
        goesOn = kind == null
                || !Prints.tells(kind.print(likeness.kept()))
                || witness.see(kind, Likeness.kindName(shape, value));
        if (goesOn) {
            (value == null
                            ? shape.asBean()
                            : shape.refine(value, likeness.display().shapes()))
                    .accept(this, rule);
        }
    }

    @Override
    public void list(ListShape shape, Rule rule) {
        if (!deep) {
            return;
        }
        List<?> elements = ListShape.elementsOf(value);
        if (shown.is(Flag.CHOICES)) {
            Set<Long> held = elements.stream()
                    .map(element -> Prints.of(Style.TEXT, likeness.optionText(shape, element, rule)))
                    .collect(Collectors.toSet());
            goesOn = shown.is(Flag.COMPLETE)
                    ? held.equals(shown.chosen(likeness.kept()))
                    : held.containsAll(shown.chosen(likeness.kept()));
            return;
        }
        goesOn = allRows(elements.size(), row -> {
            int at = row.position(likeness.kept());
            return at < elements.size() && below(row, shape.element(), elements.get(at), rule.row(at, at));
        });
    }

    @Override
    public void map(MapShape shape, Rule rule) {
        if (!deep) {
            return;
        }
        Map<Long, Map.Entry<?, ?>> byKey = new HashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.entrySet().forEach(entry -> byKey.put(likeness.keyPrint(shape, entry.getKey()), entry));
        }
        goesOn = allRows(byKey.size(), row -> {
            Map.Entry<?, ?> entry = byKey.get(likeness.keyPrint(row));
            return entry != null
                    && below(
                            row.child(Names.VALUE),
                            shape.value(),
                            entry.getValue(),
                            rule.row(entry.getKey(), entry.getKey()));
        });
    }

    @Override
    public void entry(EntryShape shape, Rule rule) {
        Map.Entry<?, ?> entry = value instanceof Map.Entry<?, ?> present ? present : shape.create(null, null);
        goesOn = below(shown.child(Names.KEY), shape.key(), entry.getKey(), rule.member("key", true))
                && below(shown.child(Names.VALUE), shape.value(), entry.getValue(), rule.member("value", true));
    }

    private boolean allRows(int size, Predicate<Shown> agrees) {
        List<Shown> rows = likeness.rowsOf(shown);
        return (!shown.is(Flag.COMPLETE) || rows.size() == size)
                && rows.stream().allMatch(agrees);
    }

    private boolean below(@Nullable Shown part, Shape shape, @Nullable Object held, Rule rule) {
        return part == null || likeness.walk(part, shape, held, rule, deep, witness);
    }
}
