package org.formbind.internal.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.formbind.internal.name.RowTokens;

/** Writes a tree of {@link RenderedField} as bytes. Rows repeat their layouts and options, so each of those is spelled out once. */
final class StateWriter {
    private static final int LARGEST_NUMBER = 1 << 27;

    private final StateBytes bytes;
    private final Map<FieldLayout, Integer> layoutNumbers = new HashMap<>();
    private final Map<Set<String>, Integer> optionNumbers = new HashMap<>();

    StateWriter(StateBytes bytes) {
        this.bytes = bytes;
    }

    void write(RenderedField node) {
        int number = node.is(FieldFlag.ROW) ? RowTokens.numberIn(node.key, 0, node.key.length()) : -1;
        FieldLayout layout = layoutOf(node, number);
        writeOnce(layout, layoutNumbers, layout::write);
        if (node.is(FieldFlag.ROW)) {
            writeRow(node, number < LARGEST_NUMBER ? number : -1, layout);
        }
        writeFingerprint(node.fingerprintBefore);
        if (layout.has(FieldLayout.SECOND_FINGERPRINT)) {
            writeFingerprint(node.fingerprintAfter);
        }
        if (layout.has(FieldLayout.CHOSEN)) {
            writeChosen(node.chosen(false), node.chosen(true));
        }
        if (layout.has(FieldLayout.OFFER)) {
            writeOffer(node.offered());
        }
        for (int i = 0; i < node.size(); i++) {
            write(node.get(i));
        }
    }

    /** Writes the number that a value has been given, or 0 and the value itself when it first occurs. */
    private <T> void writeOnce(T value, Map<T, Integer> numbers, Consumer<StateBytes> writing) {
        Integer known = numbers.putIfAbsent(value, numbers.size() + 1);
        bytes.putNumber(known == null ? 0 : known);
        if (known == null) {
            writing.accept(bytes);
        }
    }

    private static FieldLayout layoutOf(RenderedField node, int number) {
        boolean row = node.is(FieldFlag.ROW);
        boolean moved =
                row && (node.positionBefore != number || node.positionAfter != number || number >= LARGEST_NUMBER);
        int flags = (node.flags & ~FieldFlag.RECORDED_BY_TAG.bit()) | (isComplete(node) ? FieldFlag.COMPLETE.bit() : 0);
        int formatBefore = Fingerprints.formatOf(node.fingerprintBefore).number();
        int formatAfter = Fingerprints.formatOf(node.fingerprintAfter).number();
        int parts = (node.fingerprintBefore != node.fingerprintAfter ? FieldLayout.SECOND_FINGERPRINT : 0)
                | (moved ? FieldLayout.MOVED : 0)
                | (node.extras != null && node.extras.chosen != null ? FieldLayout.CHOSEN : 0)
                | (node.hasOffered() ? FieldLayout.OFFER : 0);
        return new FieldLayout(row ? "" : node.key, flags, formatBefore | (formatAfter << 4), parts, node.size());
    }

    private static boolean isComplete(RenderedField node) {
        if (node.extras == null || node.extras.total < 0 || node.is(FieldFlag.LISTED)) {
            return node.is(FieldFlag.LISTED);
        }
        return node.extras.total
                == (node.is(FieldFlag.CHOICES)
                        ? node.chosen(true).size()
                        : node.children().stream()
                                .filter(row -> row.positionAfter >= 0)
                                .count());
    }

    private void writeRow(RenderedField row, int number, FieldLayout layout) {
        bytes.putNumber(number + 1);
        if (number < 0) {
            bytes.putText(row.key);
        }
        if (layout.has(FieldLayout.MOVED)) {
            bytes.putNumber(row.positionBefore + 1);
            bytes.putNumber(row.positionAfter + 1);
        }
    }

    private void writeFingerprint(long fingerprint) {
        if (Fingerprints.revealsValue(fingerprint)) {
            bytes.putInt((int) fingerprint);
        }
    }

    /** Three runs: chosen both before and after the failed post, before it alone, and after it alone. */
    private void writeChosen(Set<Long> before, Set<Long> after) {
        writeRun(before.stream().filter(after::contains).toList());
        writeRun(before.stream().filter(option -> !after.contains(option)).toList());
        writeRun(after.stream().filter(option -> !before.contains(option)).toList());
    }

    private void writeRun(List<Long> fingerprints) {
        bytes.putNumber(fingerprints.size());
        fingerprints.forEach(this::writeFingerprint);
    }

    private void writeOffer(OfferedValues offered) {
        bytes.putText(offered.templateId);
        bytes.putTexts(offered.locked);
        Set<String> own = offered.options.size() == 1
                ? offered.options.get(0)
                : offered.options.stream().flatMap(Set::stream).collect(Collectors.toSet());
        writeOnce(own, optionNumbers, unused -> bytes.putTexts(own));
    }
}
