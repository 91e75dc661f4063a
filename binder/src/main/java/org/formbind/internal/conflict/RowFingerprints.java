package org.formbind.internal.conflict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.formbind.internal.name.MetadataField;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.state.ControlFormat;
import org.formbind.internal.state.FieldFlag;
import org.formbind.internal.state.Fingerprints;
import org.formbind.internal.state.RenderedField;

/**
 * A table of fingerprints for matching rows that have no id. It has a column for each field of a row outside its nested rows, and a line for
 * each rendered row and each stored element.
 */
final class RowFingerprints {
    /** Further fields help little to tell rows apart, and each costs a look at every element. */
    private static final int MOST_COLUMNS = 32;

    private static final int DEEPEST = 8;
    private static final long PRIME = 0x100000001b3L;

    /** A field by its path below the row, and the format of its control. */
    private record Column(List<String> path, ControlFormat format) {}

    private final RenderedComparison comparison;
    private final List<Column> columns;
    private final long[][] rendered;
    private final long[][] stored;
    private final long[] blank;
    private final long[] signatures;

    /** The columns that a row's hash may use. One that only some rows have would set a row apart from its own element. */
    private final BitSet common = new BitSet();

    RowFingerprints(ComparedCollection list, List<RenderedField> rows) {
        this.comparison = list.comparison();
        Set<Column> found = new LinkedHashSet<>();
        rows.forEach(row -> findColumns(row, List.of(), found));
        this.columns = List.copyOf(found);
        this.rendered = rows.stream()
                .map(row -> columns.stream()
                        .mapToLong(column -> renderedIn(row, column))
                        .toArray())
                .toArray(long[][]::new);
        this.stored = IntStream.range(0, list.storedSize())
                .mapToObj(position -> storedIn(list.storedRow(position)))
                .toArray(long[][]::new);
        this.blank = storedIn(list.stored().row(0, list.rowShape().unwrapped().defaults()));
        this.signatures = rows.stream().mapToLong(this::signature).toArray();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            boolean readable = Arrays.stream(stored).anyMatch(values -> values[column] != Fingerprints.NONE);
            IntPredicate fitsColumn = row -> rendered[row][column] != Fingerprints.NONE || !hasFingerprints(row);
            common.set(i, readable && IntStream.range(0, rows.size()).allMatch(fitsColumn));
            if (!readable && stored.length > 0 && !list.stored().access().signed()) {
                // What unsigned state may not read must not decide anything.
                Arrays.stream(rendered).forEach(values -> values[column] = Fingerprints.NONE);
            }
        }
    }

    boolean hasFingerprints(int row) {
        return signatures[row] != 0;
    }

    /** Equal for rows that look the same at every depth. */
    long signature(int row) {
        return signatures[row];
    }

    long hashOfRow(int row) {
        return hashOf(rendered[row]);
    }

    long hashOfElement(int position) {
        return hashOf(stored[position]);
    }

    /** Whether the element has the row's own values. With {@code orBlank}, it may lack those that a handler filled in. */
    boolean hasValuesOf(int row, int position, boolean orBlank) {
        return ownColumnsOf(row)
                .allMatch(column -> rendered[row][column] == stored[position][column]
                        || (orBlank
                                && stored[position][column] != Fingerprints.NONE
                                && isBlank(column, stored[position][column])));
    }

    /** For each row that has one: the element that shares with it half of its values, one of which no other row or element has. */
    Map<Integer, Integer> similar(IntPredicate openRow, IntPredicate openElement) {
        Map<Integer, Integer> rowOf = new HashMap<>();
        Map<Integer, Integer> elementOf = new TreeMap<>();
        for (int column = 0; column < columns.size(); column++) {
            Map<Long, Integer> inElements = onlyOwners(stored, column);
            onlyOwners(rendered, column).forEach((value, row) -> {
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
        }
        elementOf.entrySet().removeIf(pair -> !pair.getKey().equals(rowOf.get(pair.getValue())));
        return elementOf;
    }

    private boolean agreesByHalf(int row, int position) {
        return 2
                        * ownColumnsOf(row)
                                .filter(column -> rendered[row][column] == stored[position][column])
                                .count()
                >= ownColumnsOf(row).count();
    }

    private IntStream ownColumnsOf(int row) {
        return IntStream.range(0, columns.size()).filter(column -> rendered[row][column] != Fingerprints.NONE);
    }

    /** For each value of a column: the only row that has it, or -1. A box or a kind is shared too freely to tell a row. */
    private Map<Long, Integer> onlyOwners(long[][] table, int column) {
        Map<Long, Integer> owners = new HashMap<>();
        boolean telling = columns.get(column).format != ControlFormat.FLAG
                && !columns.get(column).path.contains(MetadataField.KIND.word());
        for (int i = 0; telling && i < table.length; i++) {
            if (!isBlank(column, table[i][column])) {
                owners.merge(table[i][column], i, (one, other) -> -1);
            }
        }
        return owners;
    }

    private boolean isBlank(int column, long fingerprint) {
        return fingerprint == blank[column] || Fingerprints.matches(fingerprint, "");
    }

    private long hashOf(long[] values) {
        long hash = 0;
        for (int column = common.nextSetBit(0); column >= 0; column = common.nextSetBit(column + 1)) {
            hash = (hash ^ values[column]) * PRIME;
        }
        return hash;
    }

    private long signature(RenderedField node) {
        long fingerprint = comparison.fingerprint(node);
        long hash = (Fingerprints.revealsValue(fingerprint) ? fingerprint : 0)
                + (node.is(FieldFlag.LISTED) || node.is(FieldFlag.CHOICES) ? 1 : 0);
        for (long chosen : node.chosen(comparison.afterLastPost)) {
            hash += chosen * PRIME;
        }
        for (RenderedField child : node.children()) {
            long below = !isInObject(child) ? 0 : signature(child) + (child.is(FieldFlag.ROW) ? 1 : 0);
            hash = below == 0 ? hash : (hash ^ below) * PRIME;
        }
        return hash;
    }

    /** A row template, or a row that was only shown, says nothing of the stored object. */
    private boolean isInObject(RenderedField node) {
        return node.is(FieldFlag.ROW) ? node.position(comparison.afterLastPost) >= 0 : !RowTokens.isNew(node.key());
    }

    private void findColumns(RenderedField node, List<String> path, Set<Column> found) {
        if (Fingerprints.revealsValue(comparison.fingerprint(node)) && found.size() < MOST_COLUMNS) {
            found.add(new Column(path, Fingerprints.formatOf(comparison.fingerprint(node))));
        }
        for (int i = 0; i < node.size() && path.size() < DEEPEST && found.size() < MOST_COLUMNS; i++) {
            RenderedField child = node.get(i);
            if (!child.is(FieldFlag.ROW) && isInObject(child)) {
                List<String> below = new ArrayList<>(path);
                below.add(child.key());
                findColumns(child, below, found);
            }
        }
    }

    private long renderedIn(RenderedField row, Column column) {
        RenderedField field = row;
        for (String name : column.path) {
            field = field == null ? null : field.child(name);
        }
        long fingerprint = comparison.fingerprint(field);
        return Fingerprints.formatOf(fingerprint) == column.format ? fingerprint : Fingerprints.NONE;
    }

    private long[] storedIn(StoredValue element) {
        return columns.stream()
                .mapToLong(column -> storedIn(element, column, 0))
                .toArray();
    }

    /** The fingerprint of what a column's path leads to, from this step on. */
    private static long storedIn(StoredValue declared, Column column, int step) {
        if (!declared.isReadable()) {
            return Fingerprints.NONE;
        }
        if (step == column.path.size()) {
            String text = declared.isReadableAsText() ? declared.text(column.format) : null;
            return text == null ? Fingerprints.NONE : Fingerprints.of(column.format, text);
        }
        String name = column.path.get(step);
        KindsShape kinds = declared.shape().asKinds();
        if (kinds != null && name.equals(MetadataField.KIND.word())) {
            return Fingerprints.of(column.format, kinds.nameOfKind(declared.value()));
        }

        StoredValue stored = declared.withActualShape();
        BeanShape shape = stored.shape().asBeanOrEntry();
        Property property = shape == null ? null : shape.posted(name);
        if (shape == null || property == null || !stored.isReadable(property)) {
            return Fingerprints.NONE;
        }
        boolean closed = step + 1 < column.path.size() && !stored.isReadableInside(property);
        return closed ? Fingerprints.NONE : storedIn(stored.orNewBean(shape).member(property), column, step + 1);
    }
}
