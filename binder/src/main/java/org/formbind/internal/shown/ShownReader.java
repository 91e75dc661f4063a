package org.formbind.internal.shown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.formbind.internal.name.Tokens;
import org.formbind.internal.tree.Budget;

/** Reads what {@link ShownWriter} wrote. */
final class ShownReader {

    private static final int ROW = Flag.ROW.bit();

    private final Bytes bytes;
    private final Budget budget;
    private final List<List<Set<String>>> options = new ArrayList<>(0);
    private Layout[] layouts = new Layout[8];

    private int known;

    ShownReader(Bytes bytes, Budget budget) {
        this.bytes = bytes;
        this.budget = budget;
    }

    Shown read() {
        return read(layout(), 0);
    }

    private Shown read(int number, int depth) {
        Layout layout = layouts[number];
        Shown node = (layout.flags() & ROW) != 0 ? row(layout) : field(layout);
        if (layout.parts() != 0) {
            readParts(layout, node);
        }
        if (layout.children() > 0) {
            budget.checkStateDepth(depth);
            budget.spendRecordNodes(layout.children());
            int rows = 0;
            Shown[] children = new Shown[layout.children()];
            for (int i = 0; i < children.length; i++) {
                children[i] = read(layout(), depth + 1);
                budget.checkName(children[i].key);
                if (children[i].is(Flag.ROW) && !children[i].is(Flag.GHOST)) {
                    budget.checkRows(++rows, node.key);
                }
            }
            node.setChildren(children);
        }
        return node;
    }

    /** Reads which layout comes next, or its definition. */
    private int layout() {
        int number = bytes.number();
        if (number == 0) {
            if (known == layouts.length) {
                layouts = Arrays.copyOf(layouts, known * 2);
            }
            layouts[known] = Layout.read(bytes);
            number = ++known;
        }
        Bytes.check(number <= known);
        return number - 1;
    }

    private Shown field(Layout layout) {
        return new Shown(layout.key(), layout.flags(), print(layout.styles() & 15));
    }

    private Shown row(Layout layout) {
        int number = bytes.number() - 1;
        String token = number < 0 ? bytes.text() : Tokens.of(number);
        int wasAt = layout.has(Layout.MOVED) ? bytes.number() - 1 : number;
        int nowAt = layout.has(Layout.MOVED) ? bytes.number() - 1 : number;
        return new Shown(token, layout.flags(), print(layout.styles() & 15)).asRow(wasAt, nowAt);
    }

    private long print(int style) {
        long print = (long) style << Integer.SIZE;
        return Prints.tells(print) ? print | Integer.toUnsignedLong(bytes.getInt()) : print;
    }

    private void readParts(Layout layout, Shown node) {
        if (layout.has(Layout.SECOND_PRINT)) {
            node.after = print(layout.styles() >> 4);
        }
        for (int run = 0; layout.has(Layout.CHOSEN) && run < 3; run++) {
            int count = bytes.count();
            budget.spendRecordNodes(count);
            for (int i = 0; i < count; i++) {
                node.addChosen(print(Style.TEXT.number()), run != 2, run != 1);
            }
        }
        if (layout.has(Layout.OFFER)) {
            readOffer(node.offer());
        }
    }

    private void readOffer(Offer offer) {
        offer.site = bytes.text();
        offer.fixed = bytes.texts();
        int number = bytes.number();
        if (number == 0) {
            Set<String> texts = new HashSet<>(bytes.texts());
            options.add(texts.isEmpty() ? List.of() : List.of(texts));
        }
        offer.options = options.get((number == 0 ? options.size() : number) - 1);
    }
}
