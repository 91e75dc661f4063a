package org.formbind.internal.state;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.RowTokens;
import org.formbind.internal.read.LimitCounter;

/** Reads the tree of rendered fields from the bytes that {@link StateWriter} wrote. */
final class StateReader {

    private static final int MOST_UNCHECKED = 8;
    private static final int ROW = FieldFlag.ROW.bit();

    private static final int REMOVED = FieldFlag.REMOVED.bit();

    private final StateBytes bytes;
    private final LimitCounter counter;
    private final List<List<Set<String>>> options = new ArrayList<>(0);
    private final List<FieldLayout> layouts = new ArrayList<>();

    StateReader(StateBytes bytes, LimitCounter counter) {
        this.bytes = bytes;
        this.counter = counter;
    }

    RenderedField read() {
        FieldLayout layout = layout();
        RenderedField root = node(layout);
        readChildren(root, layout.children(), 0);
        return root;
    }

    private void readChildren(RenderedField parent, int count, int depth) {

        // The page state may go twice as deep as a name, since it also describes the row templates.
        counter.checkDepth(depth / 2, FieldNames.PAGE);
        counter.countStateFields(count);
        RenderedField[] children = new RenderedField[count];
        int rows = 0;
        for (int i = 0; i < count; i++) {
            FieldLayout layout = layout();
            children[i] = node(layout);
            if ((layout.flags() & (ROW | REMOVED)) == ROW) {
                counter.checkRows(++rows, parent.key);
            }
            if (layout.children() > 0) {
                readChildren(children[i], layout.children(), depth + 1);
            }
        }
        parent.setChildren(children);
        // Looking for a name is quick only if no other child has it.
        for (int i = 0; count > MOST_UNCHECKED && i < count; i++) {
            StateBytes.check(parent.find(children[i].key) == i);
        }
    }

    private RenderedField node(FieldLayout layout) {
        RenderedField node = (layout.flags() & ROW) != 0
                ? row(layout)
                : new RenderedField(layout.key(), layout.flags(), fingerprint(layout.formats() & 15));
        if (layout.parts() != 0) {
            readParts(layout, node);
        }
        return node;
    }

    /** Reads the number of a layout that has occurred before, or 0 and a new one. */
    private FieldLayout layout() {
        int number = bytes.number();
        if (number == 0) {
            layouts.add(FieldLayout.read(bytes));
            number = layouts.size();
            counter.checkName(layouts.get(number - 1).key());
        }
        return layouts.get(number - 1);
    }

    private RenderedField row(FieldLayout layout) {
        int number = bytes.number() - 1;
        String token = number < 0 ? bytes.text() : RowTokens.of(number);
        counter.checkName(token);
        int positionBefore = layout.has(FieldLayout.MOVED) ? bytes.number() - 1 : number;
        int positionAfter = layout.has(FieldLayout.MOVED) ? bytes.number() - 1 : number;
        return new RenderedField(token, layout.flags(), fingerprint(layout.formats() & 15))
                .asRow(positionBefore, positionAfter);
    }

    private long fingerprint(int format) {
        long fingerprint = (long) format << Integer.SIZE;
        return Fingerprints.revealsValue(fingerprint)
                ? fingerprint | Integer.toUnsignedLong(bytes.getInt())
                : fingerprint;
    }

    private void readParts(FieldLayout layout, RenderedField node) {
        if (layout.has(FieldLayout.SECOND_FINGERPRINT)) {
            node.fingerprintAfter = fingerprint(layout.formats() >> 4);
        }
        for (int run = 0; layout.has(FieldLayout.CHOSEN) && run < 3; run++) {
            int count = bytes.count();
            counter.countStateFields(count);
            for (int i = 0; i < count; i++) {
                node.addChosen(fingerprint(ControlFormat.TEXT.number()), run != 2, run != 1);
            }
        }
        if (layout.has(FieldLayout.OFFER)) {
            readOffer(node.offered());
        }
    }

    private void readOffer(OfferedValues offered) {
        offered.templateId = bytes.text();
        offered.locked = bytes.texts();
        int number = bytes.number();
        if (number == 0) {
            Set<String> texts = new HashSet<>(bytes.texts());
            options.add(texts.isEmpty() ? List.of() : List.of(texts));
        }
        offered.options = options.get((number == 0 ? options.size() : number) - 1);
    }
}
