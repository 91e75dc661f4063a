package org.formbind.internal.shown;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Writes a tree of {@link Shown} as bytes, and reads it back. Rows repeat their layouts and options, so each of those is
 * spelled out once, and called by its number from then on.
 */
final class ShownCodec {
    private static final int DEEPEST = 200;
    private static final int USUAL_CHILDREN = 16;
    private static final int LARGEST_NUMBER = 1 << 27;

    private static final int SECOND_PRINT = 1;
    private static final int MOVED = 2;
    private static final int CHOSEN = 4;
    private static final int OFFER = 8;

    /** All of a node that is the same in each row. A row's own key is not. */
    private record Layout(String key, int flags, Style before, Style after, int parts, int children) {
        // The generated methods go through method handles, which are slow until they are fully compiled.
        @Override
        public int hashCode() {
            return (key.hashCode() * 31 + flags) * 31 + children;
        }

        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Layout other
                    && flags == other.flags
                    && before == other.before
                    && after == other.after
                    && parts == other.parts
                    && children == other.children
                    && key.equals(other.key);
        }
    }

    private final Bytes bytes;
    private final Map<Layout, Integer> layoutNumbers = new HashMap<>();
    private final List<Layout> layouts = new ArrayList<>();
    private final Map<Set<String>, Integer> optionNumbers = new HashMap<>();
    private final List<Set<String>> options = new ArrayList<>();
    private final Runnable perNode;

    /** {@code perNode} counts what is read against the limits. */
    ShownCodec(Bytes bytes, Runnable perNode) {
        this.bytes = bytes;
        this.perNode = perNode;
    }

    void write(Shown node) {
        boolean row = node.is(Flag.ROW);
        int number = row ? Tokens.numberIn(node.key, 0, node.key.length()) : -1;
        int parts = (node.before != node.after ? SECOND_PRINT : 0)
                | (row && (node.wasAt != number || node.nowAt != number || number >= LARGEST_NUMBER) ? MOVED : 0)
                | (node.chosenBefore != null || node.chosenAfter != null ? CHOSEN : 0)
                | (node.offer != null ? OFFER : 0);
        int flags = node.flags | (isComplete(node) ? Flag.COMPLETE.bit() : 0);
        writeLayout(new Layout(
                row ? "" : node.key,
                flags,
                Prints.styleOf(node.before),
                Prints.styleOf(node.after),
                parts,
                node.children.size()));
        if (row) {
            writeRow(node, number < LARGEST_NUMBER ? number : -1, parts);
        }
        writePrint(node.before);
        if ((parts & SECOND_PRINT) != 0) {
            writePrint(node.after);
        }
        if ((parts & CHOSEN) != 0) {
            writeChosen(node);
        }
        if (node.offer != null) {
            writeOffer(node.offer);
        }
        for (int i = 0; i < node.children.size(); i++) {
            write(node.children.get(i));
        }
    }

    Shown read(int depth) {
        Bytes.check(depth <= DEEPEST);
        perNode.run();
        Layout layout = readLayout();
        Shown node = (layout.flags & Flag.ROW.bit()) != 0 ? readRow(layout.parts) : new Shown(layout.key);
        node.flags = layout.flags;
        node.before = readPrint(layout.before);
        node.after = (layout.parts & SECOND_PRINT) != 0 ? readPrint(layout.after) : node.before;
        if ((layout.parts & CHOSEN) != 0) {
            readChosen(node);
        }
        if ((layout.parts & OFFER) != 0) {
            readOffer(node.offer());
        }
        if (layout.children > 0) {
            List<Shown> children = new ArrayList<>(Math.min(layout.children, USUAL_CHILDREN));
            for (int i = 0; i < layout.children; i++) {
                children.add(read(depth + 1));
            }
            node.children = children;
        }
        return node;
    }

    private static boolean isComplete(Shown node) {
        if (node.total < 0 || node.is(Flag.LISTED)) {
            return node.is(Flag.LISTED);
        }
        return node.total
                == (node.is(Flag.CHOICES)
                        ? node.chosen(true).size()
                        : node.children.stream().filter(row -> row.nowAt >= 0).count());
    }

    private void writeLayout(Layout layout) {
        Integer known = layoutNumbers.get(layout);
        bytes.putNumber(known == null ? 0 : known);
        if (known == null) {
            layoutNumbers.put(layout, layoutNumbers.size() + 1);
            bytes.putText(layout.key);
            bytes.putNumber(layout.flags);
            bytes.putNumber(layout.before.number() | (layout.after.number() << 4));
            bytes.putNumber(layout.parts);
            bytes.putNumber(layout.children);
        }
    }

    private Layout readLayout() {
        int known = bytes.number();
        if (known == 0) {
            String key = bytes.text();
            int flags = bytes.number();
            int styles = bytes.number();
            layouts.add(new Layout(
                    key, flags, Style.at(styles & 15), Style.at(styles >> 4), bytes.number(), bytes.count()));
        }
        return layouts.get((known == 0 ? layouts.size() : known) - 1);
    }

    private void writeRow(Shown row, int number, int parts) {
        bytes.putNumber(number + 1);
        if (number < 0) {
            bytes.putText(row.key);
        }
        if ((parts & MOVED) != 0) {
            bytes.putNumber(row.wasAt + 1);
            bytes.putNumber(row.nowAt + 1);
        }
    }

    private Shown readRow(int parts) {
        int number = bytes.number() - 1;
        Shown row = new Shown(number < 0 ? bytes.text() : Tokens.of(number));
        return (parts & MOVED) != 0 ? row.asRow(bytes.number() - 1, bytes.number() - 1) : row.asRow(number, number);
    }

    private void writePrint(long print) {
        if (Prints.tells(print)) {
            bytes.putInt((int) print);
        }
    }

    private long readPrint(Style style) {
        return Prints.of(style, style.tells() ? bytes.getInt() : 0);
    }

    /** Three runs: chosen both before and after the failed post, before it alone, and after it alone. */
    private void writeChosen(Shown node) {
        Set<Long> before = node.chosen(false);
        Set<Long> after = node.chosen(true);
        for (List<Long> run : List.of(
                before.stream().filter(after::contains).toList(),
                before.stream().filter(print -> !after.contains(print)).toList(),
                after.stream().filter(print -> !before.contains(print)).toList())) {
            bytes.putNumber(run.size());
            run.forEach(this::writePrint);
        }
    }

    private void readChosen(Shown node) {
        for (int run = 0; run < 3; run++) {
            for (int left = bytes.count(); left > 0; left--) {
                perNode.run();
                node.addChosen(readPrint(Style.TEXT), run != 2, run != 1);
            }
        }
    }

    private void writeOffer(Offer offer) {
        bytes.putText(offer.site);
        bytes.putTexts(offer.fixed);
        Set<String> own = offer.options.isEmpty() ? Set.of() : offer.options.get(0);
        Integer known = optionNumbers.putIfAbsent(own, optionNumbers.size() + 1);
        bytes.putNumber(known == null ? 0 : known);
        if (known == null) {
            bytes.putTexts(own);
        }
    }

    private void readOffer(Offer offer) {
        offer.site = bytes.text();
        offer.fixed.addAll(bytes.texts());
        int known = bytes.number();
        if (known == 0) {
            options.add(new HashSet<>(bytes.texts()));
        }
        Set<String> shared = options.get((known == 0 ? options.size() : known) - 1);
        if (!shared.isEmpty()) {
            offer.options.add(shared);
        }
    }
}
