package org.formbind.internal.shape;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the properties of one bean that names mean. The rows of a collection share the very texts of their members, so the
 * last row's answers mostly hold.
 */
public final class Spellings {
    private final BeanShape shape;
    private final boolean json;
    private final @Nullable String[] names;
    private final @Nullable Property[] properties;

    /** The spellings that one post has used. */
    public static final class Seen {
        private final IdentityHashMap<BeanShape, Spellings> byShape = new IdentityHashMap<>(2);
        private @Nullable Spellings last;

        public Spellings of(BeanShape shape, boolean json) {
            Spellings known = last != null && last.shape.equals(shape) ? last : byShape.get(shape);
            if (known == null || known.json != json) {
                known = new Spellings(shape, json);
                byShape.put(shape, known);
            }
            last = known;
            return known;
        }
    }

    private Spellings(BeanShape shape, boolean json) {
        this.shape = shape;
        this.json = json;
        this.names = new String[shape.size() + 1];
        this.properties = new Property[names.length];
    }

    /** Whether {@link #at} has the answer for a name that stands at this position among its siblings. */
    @SuppressWarnings("ReferenceEquality") // Identity is the shortcut. Equal texts get the same answer, more slowly.
    public boolean knows(String name, int position) {
        return position < names.length && names[position] == name;
    }

    public @Nullable Property at(int position) {
        return properties[position];
    }

    public @Nullable Property learn(String name, int position) {
        Property property = json ? shape.inJson(name) : shape.posted(name);
        if (position < names.length) {
            names[position] = name;
            properties[position] = property;
        }
        return property;
    }
}
