package org.formbind.internal.shown;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.formbind.internal.name.Tokens;
import org.jspecify.annotations.Nullable;

/** Writes a tree of {@link Shown} as bytes. Rows repeat their layouts and options, so each of those is spelled out once. */
final class ShownWriter {
    private static final int LARGEST_NUMBER = 1 << 27;

    private final Bytes bytes;
    private final Map<Layout, Numbered> layouts = new HashMap<>();
    private final Map<Set<String>, Integer> optionNumbers = new HashMap<>();

    private @Nullable Numbered last;

    private static final class Numbered {
        final Layout layout;
        int number;

        @Nullable
        Numbered follower;

        Numbered(Layout layout) {
            this.layout = layout;
        }
    }

    ShownWriter(Bytes bytes) {
        this.bytes = bytes;
    }

    void write(Shown node) {
        int number = node.is(Flag.ROW) ? Tokens.numberIn(node.key, 0, node.key.length()) : -1;
        Layout layout = layoutOf(node, number);
        writeLayout(layout);
        if (node.is(Flag.ROW)) {
            writeRow(node, number < LARGEST_NUMBER ? number : -1, layout);
        }
        writePrint(node.before);
        if (layout.has(Layout.SECOND_PRINT)) {
            writePrint(node.after);
        }
        if (layout.has(Layout.CHOSEN)) {
            writeChosen(node.chosen(false), node.chosen(true));
        }
        if (layout.has(Layout.OFFER)) {
            writeOffer(node.offer());
        }
        for (int i = 0; i < node.size(); i++) {
            write(node.get(i));
        }
    }

    /** The same layout mostly followed the last one before. */
    private void writeLayout(Layout layout) {
        Numbered known = last == null ? null : last.follower;
        if (known == null || !known.layout.equals(layout)) {
            known = layouts.computeIfAbsent(layout, Numbered::new);
        }
        bytes.putNumber(known.number);
        if (known.number == 0) {
            known.number = layouts.size();
            layout.write(bytes);
        }
        if (last != null) {
            last.follower = known;
        }
        last = known;
    }

    private static Layout layoutOf(Shown node, int number) {
        boolean row = node.is(Flag.ROW);
        return new Layout(
                row ? "" : node.key,
                (node.flags & ~Flag.CLAIMED.bit()) | (isComplete(node) ? Flag.COMPLETE.bit() : 0),
                Prints.styleOf(node.before).number()
                        | (Prints.styleOf(node.after).number() << 4),
                (node.before != node.after ? Layout.SECOND_PRINT : 0)
                        | (row && (node.wasAt != number || node.nowAt != number || number >= LARGEST_NUMBER)
                                ? Layout.MOVED
                                : 0)
                        | (node.rare != null && node.rare.chosen != null ? Layout.CHOSEN : 0)
                        | (node.hasOffer() ? Layout.OFFER : 0),
                node.size());
    }

    private static boolean isComplete(Shown node) {
        if (node.rare == null || node.rare.total < 0 || node.is(Flag.LISTED)) {
            return node.is(Flag.LISTED);
        }
        return node.rare.total
                == (node.is(Flag.CHOICES)
                        ? node.chosen(true).size()
                        : node.children().stream().filter(row -> row.nowAt >= 0).count());
    }

    private void writeRow(Shown row, int number, Layout layout) {
        bytes.putNumber(number + 1);
        if (number < 0) {
            bytes.putText(row.key);
        }
        if (layout.has(Layout.MOVED)) {
            bytes.putNumber(row.wasAt + 1);
            bytes.putNumber(row.nowAt + 1);
        }
    }

    private void writePrint(long print) {
        if (Prints.tells(print)) {
            bytes.putInt((int) print);
        }
    }

    /** Three runs: chosen both before and after the failed post, before it alone, and after it alone. */
    private void writeChosen(Set<Long> before, Set<Long> after) {
        for (List<Long> run : List.of(
                before.stream().filter(after::contains).toList(),
                before.stream().filter(print -> !after.contains(print)).toList(),
                after.stream().filter(print -> !before.contains(print)).toList())) {
            bytes.putNumber(run.size());
            run.forEach(this::writePrint);
        }
    }

    private void writeOffer(Offer offer) {
        bytes.putText(offer.site);
        bytes.putTexts(offer.fixed);
        Set<String> own = offer.options.size() == 1
                ? offer.options.get(0)
                : offer.options.stream().flatMap(Set::stream).collect(Collectors.toSet());
        Integer known = optionNumbers.putIfAbsent(own, optionNumbers.size() + 1);
        bytes.putNumber(known == null ? 0 : known);
        if (known == null) {
            bytes.putTexts(own);
        }
    }
}
