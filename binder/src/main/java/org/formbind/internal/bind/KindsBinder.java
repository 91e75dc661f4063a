package org.formbind.internal.bind;

import java.util.stream.Collectors;
import org.formbind.internal.name.Companion;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.KindsShape;
import org.formbind.internal.shown.Prints;
import org.formbind.internal.shown.Style;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Binds a type that has several kinds. A stored value of the posted kind is bound into, and one of another is replaced. */
record KindsBinder(Binding binding) {
    void read(KindsShape shape, Spot at) {
        String name = nameIn(shape, at.node);
        if (name == null && BeanBinder.isWhole(at)) {
            binding.beans.read(shape.asBean(), at, false);
            return;
        }
        binding.offers.checkKind(at, name);
        KindsShape.Kind held = shape.kindOf(at.current());
        KindsShape.Kind kind = name != null ? shape.named(name) : held != null ? held : shape.usual();
        if (name != null && name.isBlank() && at.depth > 0) {
            if (binding.admitsWhole(shape, at)
                    && !binding.staleness.keepsKind(shape, at, name)
                    && !binding.isExpired()) {
                at.set(null);
            }
        } else if (name == null && at.current() != null && held == null) {
            binding.beans.read(shape.asBean(), at, false);
        } else if (kind == null) {
            String names = shape.kinds().stream().map(KindsShape.Kind::name).collect(Collectors.joining(", "));
            binding.errors.reject(at, shape, Mistake.MISMATCH, () -> binding.errors.words.get("choose", names), null);
        } else if (kind.equals(held) || mayChange(shape, at, kind)) {
            if (kind.shape() instanceof BeanShape bean) {
                binding.beans.read(bean, at, name != null);
            } else {
                binding.scalars.read(kind.shape(), at);
            }
        }
    }

    /** The kind that a node names; null if it names none. */
    static @Nullable String nameIn(KindsShape shape, Node node) {
        String property = shape.asBean().typeProperty();
        Node declared = property == null ? null : node.child(property);
        String own = node.read(Companion.KIND);
        return own != null || declared == null || !declared.hasText() ? own : declared.text();
    }

    private boolean mayChange(KindsShape shape, Spot at, KindsShape.Kind kind) {
        if (binding.staleness.keepsKind(shape, at, kind.name())
                || (at.current() != null && (binding.isExpired() || !binding.admitsWhole(shape, at)))) {
            return false;
        }
        if (at.stored && at.current() != null) {
            at.remark().kindBase = Prints.of(Style.KEY, Likeness.kindName(shape, at.current()));
        }
        at.setCurrent(null);
        return true;
    }
}
