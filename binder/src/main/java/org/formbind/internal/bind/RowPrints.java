package org.formbind.internal.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Shown;
import org.formbind.internal.shown.Style;
import org.jspecify.annotations.Nullable;

/** The prints of the rows' own fields, in columns, beside those that the stored elements would have. */
final class RowPrints {
    private static final int MOST_LAYOUTS = 32;
    private static final long PRIME = 0x100000001b3L;

    /** A field of a row, by its name below the row and the style of its control. */
    private record Column(String name, Style style) {}

    private final Likeness likeness;
    private final List<Shown> rows;
    private final List<Map<Column, Long>> shown = new ArrayList<>();
    private final List<Map<Column, Long>> held = new ArrayList<>();
    private final Map<Column, Long> blank;
    private final List<Column> common;

    RowPrints(Likeness likeness, Shape element, Spot at, List<?> elements, List<Shown> rows) {
        this.likeness = likeness;
        this.rows = rows;
        Map<Set<Column>, Shown> layouts = new LinkedHashMap<>();
        Map<Shown, Column> columns = new HashMap<>();
        for (Shown row : rows) {
            Map<Column, Long> prints = new HashMap<>();
            collect(row, "", prints, columns);
            shown.add(prints);
            if (!prints.isEmpty()) {
                layouts.putIfAbsent(prints.keySet(), row);
            }
        }
        this.common = layouts.keySet().stream()
                .limit(1)
                .flatMap(Set::stream)
                .filter(column -> layouts.keySet().stream().allMatch(layout -> layout.contains(column)))
                .toList();
        List<Shown> samples = layouts.values().stream().limit(MOST_LAYOUTS).toList();
        for (int position = 0; position < elements.size(); position++) {
            held.add(printsOf(samples, columns, element, elements.get(position), at.rule.element(position)));
        }
        this.blank = printsOf(samples, columns, element, element.unwrapped().defaults(), at.rule.element(0));
    }

    boolean tellsAnything(int row) {
        return signature(row) != 0;
    }

    /** Equal for a row and an element that agree in the fields that all rows have. */
    long classOfRow(int row) {
        return classOf(shown.get(row));
    }

    long classOfElement(int position) {
        return classOf(held.get(position));
    }

    /** Equal for rows that look the same at every depth; zero for one that shows nothing. */
    long signature(int row) {
        return signature(rows.get(row));
    }

    /** Whether the element has the row's own values. With {@code orBlank}, it may lack those that a handler filled in. */
    boolean agrees(int row, int position, boolean orBlank) {
        return shown.get(row).entrySet().stream().allMatch(field -> {
            Long print = held.get(position).get(field.getKey());
            return field.getValue().equals(print) || (orBlank && print != null && isBlank(field.getKey(), print));
        });
    }

    /** The rows that share with one element a value that no other has, and half of their fields at least. */
    Map<Integer, Integer> similar(IntPredicate openRow, IntPredicate openElement) {
        Map<List<Object>, Integer> inRows = owners(shown);
        Map<List<Object>, Integer> inElements = owners(held);
        Map<Integer, Integer> rowOf = new HashMap<>();
        Map<Integer, Integer> elementOf = new TreeMap<>();
        inRows.forEach((value, row) -> {
            int position = inElements.getOrDefault(value, -1);
            if (row >= 0
                    && position >= 0
                    && openRow.test(row)
                    && openElement.test(position)
                    && agreesByHalf(row, position)) {
                elementOf.merge(row, position, (one, other) -> one.equals(other) ? one : -1);
                rowOf.merge(position, row, (one, other) -> one.equals(other) ? one : -1);
            }
        });
        elementOf.entrySet().removeIf(pair -> !pair.getKey().equals(rowOf.get(pair.getValue())));
        return elementOf;
    }

    private boolean agreesByHalf(int row, int position) {
        Map<Column, Long> fields = shown.get(row);
        return 2
                        * fields.entrySet().stream()
                                .filter(field -> field.getValue()
                                        .equals(held.get(position).get(field.getKey())))
                                .count()
                >= fields.size();
    }

    /** For each value that could tell a row: the only one that has it, or -1. A box or a kind is shared too freely. */
    private Map<List<Object>, Integer> owners(List<Map<Column, Long>> all) {
        Map<List<Object>, Integer> owners = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            for (Map.Entry<Column, Long> field : all.get(i).entrySet()) {
                Column column = field.getKey();
                if (column.style != Style.FLAG
                        && !column.name.endsWith(Companion.KIND.word())
                        && !isBlank(column, field.getValue())) {
                    owners.merge(List.of(column, field.getValue()), i, (one, other) -> -1);
                }
            }
        }
        return owners;
    }

    private boolean isBlank(Column column, long print) {
        return Objects.equals(blank.get(column), print) || Prints.matches(print, "");
    }

    private long classOf(Map<Column, Long> prints) {
        long hash = 0;
        for (Column column : common) {
            hash = (hash ^ prints.getOrDefault(column, Prints.NONE)) * PRIME;
        }
        return hash;
    }

    private long signature(Shown node) {
        long print = node.print(likeness.kept);
        long hash = (Prints.tells(print) ? print : 0) + (node.is(Flag.LISTED) || node.is(Flag.CHOICES) ? 1 : 0);
        for (long chosen : node.chosen(likeness.kept)) {
            hash += chosen * PRIME;
        }
        for (Shown child : node.children()) {
            long below = child.is(Flag.ROW)
                    ? (child.position(likeness.kept) < 0 ? 0 : signature(child) + 1)
                    : Tokens.isFresh(child.key()) ? 0 : signature(child);
            hash = below == 0 ? hash : (hash ^ below) * PRIME;
        }
        return hash;
    }

    private void collect(Shown node, String name, Map<Column, Long> prints, Map<Shown, Column> columns) {
        long print = node.print(likeness.kept);
        if (Prints.tells(print)) {
            Column column = new Column(name, Prints.styleOf(print));
            prints.put(column, print);
            columns.put(node, column);
        }
        node.children().stream()
                .filter(child -> !child.is(Flag.ROW) && !Tokens.isFresh(child.key()))
                .forEach(child -> collect(child, Names.member(name, child.key()), prints, columns));
    }

    private Map<Column, Long> printsOf(
            List<Shown> samples, Map<Shown, Column> columns, Shape shape, @Nullable Object value, Rule rule) {
        Map<Column, Long> prints = new HashMap<>();
        for (Shown sample : samples) {
            likeness.walkFields(sample, shape, value, rule, (field, text) -> {
                Column column = columns.get(field);
                if (column != null && text != null) {
                    prints.put(column, Prints.of(column.style, text));
                }
                return true;
            });
        }
        return prints;
    }
}
