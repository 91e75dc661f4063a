package org.formbind.internal.bind;

import org.formbind.internal.shape.BeanShape;
import org.jspecify.annotations.Nullable;

/** The columns of the beans of one shape at one path. Each is made when it is first asked for. */
final class Columns {
    final BeanShape shape;

    /** Those of another shape at this path. */
    final @Nullable Columns next;

    private final Rule rule;
    private final @Nullable Column[] byPosition;

    Columns(BeanShape shape, Rule rule, @Nullable Columns next) {
        this.shape = shape;
        this.rule = rule;
        this.next = next;
        this.byPosition = new Column[shape.size()];
    }

    Column at(int position) {
        Column column = byPosition[position];
        if (column == null) {
            column = new Column(shape.propertyAt(position), rule.member(shape.propertyAt(position)));
            byPosition[position] = column;
        }
        return column;
    }
}
