package org.formbind.internal.bind;

import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import java.util.stream.IntStream;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * The properties of one bean while it is bound, by their positions. Most are single values that were read with nothing to
 * remark. Such a value is kept as it is, and gets a {@link Spot} only when a refusal or a redisplay needs one.
 */
final class Parts {
    final BeanShape shape;
    private final Spot bean;
    private final @Nullable Node[] nodes;
    private final boolean based;

    /** A spot, a value, or null where nothing was posted. */
    private final @Nullable Object[] cells;

    /** {@code based} says that the page's record knows what the values were. */
    Parts(BeanShape shape, Spot bean, @Nullable Node[] nodes, boolean based) {
        this.shape = shape;
        this.bean = bean;
        this.nodes = nodes;
        this.based = based;
        this.cells = new Object[nodes.length];
    }

    void put(int position, Object spotOrValue) {
        cells[position] = spotOrValue;
    }

    boolean has(int position) {
        return cells[position] != null;
    }

    /** Whether the post gave it a value. */
    boolean isSet(int position) {
        return cells[position] instanceof Spot spot ? spot.isSet() : has(position);
    }

    @Nullable
    Object valueOr(int position, @Nullable Object held) {
        Object cell = cells[position];
        return cell instanceof Spot spot ? spot.valueOr(held) : cell != null ? cell : held;
    }

    void write(int position, Journal journal) {
        if (cells[position] instanceof Spot spot) {
            spot.write(journal);
        }
    }

    /** Notes what the bean holds once it is written, which a setter or constructor may have tidied. */
    void holds(int position, @Nullable Object held) {
        Object cell = cells[position];
        if (cell instanceof Spot || held == null) {
            spot(position).holds(held);
        } else if (cell != held) {
            cells[position] = held;
        }
    }

    /** Whether the binder got to it. A property that the rules shut out is not looked at. */
    boolean wasReached(int position) {
        return cells[position] instanceof Spot spot ? spot.reached : has(position);
    }

    Spot spot(int position) {
        Object cell = cells[position];
        if (cell instanceof Spot spot) {
            return spot;
        }
        Property property = shape.propertyAt(position);
        Spot spot = bean.leaf(property, requireNonNullElseGet(nodes[position], () -> Node.nothing(property.name())));
        if (cell != null) {
            spot.set(cell);
            spot.based = based;
        }
        cells[position] = spot;
        return spot;
    }

    List<Spot> spots() {
        return IntStream.range(0, cells.length)
                .filter(this::has)
                .mapToObj(this::spot)
                .toList();
    }
}
