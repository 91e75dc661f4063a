package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.shape.Shape;
import org.jspecify.annotations.Nullable;

/** Reads the value of one row, for lists and maps alike. */
record RowReader(Binding binding, Shape shape) {
    void read(Line line, Spot row, @Nullable Object held) {
        line.spot = row;
        row.setCurrent(held);
        row.setShown(line.shownValue());
        row.doubted |= line.doubted;
        row.asShown = line.asShown;
        if (line.fate == Line.Fate.ORPHANED) {
            binding.errors.conflict(row, shape, requireNonNull(line.mistake), "");
        }
        row.muted |= line.isOnPageAlone();
        if (!row.node.isEmpty()) {
            binding.read(shape, row);
        } else if (!line.isFresh()) {
            binding.offers.checkLeftOut(row);
        }
        if (line.doubted && !row.faulty && binding.staleness.isEdited(row.shown(), row.node)) {
            binding.errors.conflict(row, shape, Mistake.ROWS_UNCLEAR, "");
        }
        if (line.isOnPageAlone()) {
            // Nothing stored is inside it, and the page needs its value.
            row.write(binding.journal);
        }
    }
}
