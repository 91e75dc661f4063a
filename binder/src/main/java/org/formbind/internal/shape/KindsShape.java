package org.formbind.internal.shape;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.formbind.internal.shape.Shape.Sort;
import org.jspecify.annotations.Nullable;

/** A type whose values are of several classes. A post picks among them by a short name, and never names a class. */
public final class KindsShape extends Shape {
    private final BeanShape base;
    private final List<Kind> kinds;

    /**
     * One of the classes. Its shape is worked out on first use, so that kinds can be recursive.
     *
     * @param family the type that has it as a kind
     * @param names what a post may call it; a page uses the first
     */
    public record Kind(Class<?> family, List<String> names, Class<?> type, Supplier<Shape> shaping) {
        public String name() {
            return names.get(0);
        }

        public Shape shape() {
            return shaping.get();
        }
    }

    KindsShape(BeanShape base, List<Kind> kinds) {
        super(Sort.KINDS, base.type(), base.codec(), null);
        this.base = base;
        this.kinds = kinds;
    }

    @Override
    public BeanShape asBean() {
        return base;
    }

    @Override
    public KindsShape asKinds() {
        return this;
    }

    @Override
    public @Nullable Object defaults() {
        return base.defaults();
    }

    @Override
    public Shape refine(Object value, Shapes shapes) {
        Object real = Proxies.real(value);
        Kind kind = kindOf(real);
        return kind == null ? base.refine(real, shapes) : shapes.refine(kind.shape(), real);
    }

    @Override
    public List<Kind> kinds() {
        return kinds;
    }

    public @Nullable Kind named(@Nullable String name) {
        Predicate<Kind> hasName = kind -> name != null && kind.names().contains(name);
        return kinds.stream().filter(hasName).findFirst().orElse(null);
    }

    /** The kind of a value: that of its class, or of the nearest superclass that is one. */
    public @Nullable Kind kindOf(@Nullable Object value) {
        for (Class<?> type = value == null ? null : Proxies.real(value).getClass();
                type != null;
                type = type.getSuperclass()) {
            for (Kind kind : kinds) {
                if (kind.type() == type) {
                    return kind;
                }
            }
        }
        return null;
    }

    /** The kind of a value that names none: the type itself where it can be built, or the only kind. */
    public @Nullable Kind usual() {
        return kinds.size() == 1 || kinds.get(0).type() == type() ? kinds.get(0) : null;
    }

    /** The name of a value's kind; empty if it has none. */
    public String nameOfKind(@Nullable Object value) {
        Kind kind = kindOf(value);
        return kind == null ? "" : kind.name();
    }
}
