package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.formbind.internal.name.Companion;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.RefusedValue;
import org.formbind.internal.shape.UnbuildableType;
import org.formbind.internal.shown.Flag;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a bean, a record, or a class that takes its values in its constructor. {@link BeanWriter} goes on. */
record BeanBinder(Binding binding) {
    /** {@code wanted} says that the object is to be built even if none of its properties was posted. */
    void read(BeanShape declared, Spot at, boolean wanted) {
        Object current = at.current();
        if (!wanted && isWhole(at)) {
            if (binding.admitsWhole(declared, at)) {
                binding.scalars.read(declared, at);
            }
            return;
        }
        if (current != null && at.isInside(current)) {
            return;
        }
        BeanShape shape = current == null || current.getClass() == declared.type()
                ? declared
                : declared.refine(current, binding.shapes);
        @Nullable Node[] nodes = new PostedProperties(binding, shape, at).nodes();
        if (current == null && !mayBuild(shape, at, nodes, wanted)) {
            return;
        }
        at.stored &= current != null;
        binding.journal.meet(shape, at);
        if (at.stored && shape.version() != null) {
            binding.staleness.checkVersion(shape, at, nodes[shape.version().position()]);
        }
        Parts parts = new Parts(shape, at, nodes, at.stored && binding.staleness.isKnown());
        at.parts = parts;
        BeanWriter writer = new BeanWriter(binding, parts, at);
        readProperties(parts, at, nodes, 0, shape.argumentCount(), current);
        Object bean = current != null ? current : writer.construct();
        if (bean != null) {
            readProperties(parts, at, nodes, shape.argumentCount(), nodes.length, bean);
            at.defer(writer);
        }
    }

    /** Whether one value stands for the whole bean, as an entity's id does. */
    static boolean isWhole(Spot at) {
        Node node = at.node;
        boolean companionsOnly = node.size() == 0 || (node.size() == 1 && node.read(Companion.EXACT) != null);
        return node.kind() == Node.Kind.ARRAY
                || (node.isJson() && node.hasText())
                || (at.depth > 0 && companionsOnly && node.kind() != Node.Kind.OBJECT && !node.isEmpty());
    }

    private boolean mayBuild(BeanShape shape, Spot at, @Nullable Node[] nodes, boolean wanted) {
        shape.checkBuildable();
        if (at.shown() != null && at.shown().is(Flag.SUBCLASS)) {
            throw new UnbuildableType(
                    shape.type(),
                    "The page drew a subclass, whose own properties would be lost. Seal the type, or name its kinds with @FormKinds.");
        }
        boolean posted = wanted || at.depth == 0 || at.node.isJson();
        for (int i = 0; !posted && i < nodes.length; i++) {
            posted = nodes[i] != null;
        }
        if (!posted) {
            binding.offers.checkLeftOut(at);
        }
        return posted && (at.isRow() || binding.mayGrow(shape, at));
    }

    private void readProperties(Parts parts, Spot at, @Nullable Node[] nodes, int from, int to, @Nullable Object bean) {
        for (int i = from; i < to; i++) {
            Property property = parts.shape.propertyAt(i);
            Node node = nodes[i];
            if (node == null) {
                binding.offers.checkLeftOut(at, property);
            } else if (property.isBindable() && !(node.isJson() && !property.isHeldBy(bean))) {
                Object value = binding.scalars.readUnremarked(at, property, node);
                parts.put(i, value != null ? value : readAtSpot(parts.shape, at, property, node, bean));
            }
        }
    }

    private Spot readAtSpot(BeanShape shape, Spot at, Property property, Node node, @Nullable Object bean) {
        try {
            Spot member = property.shape().isLeaf()
                    ? at.leaf(property, node)
                    : at.member(property, node, bean == null ? null : property.get(bean));
            readProperty(shape, property, member);
            return member;
        } catch (RefusedValue e) {
            Spot refused = at.member(property, node, null);
            binding.errors.reject(refused, property.shape(), Mistake.REFUSED, e.getCause());
            return refused;
        }
    }

    private void readProperty(BeanShape shape, Property property, Spot member) {
        // A loader may hand out a new object, which a stock form then fills with its hidden version and id.
        if (property.mapping().version()
                && binding.target.existing() != null
                && !(binding.isStock() && member.depth == 1 && member.current() == null)) {
            binding.offers.checkValue(property.shape(), member);
        } else if (property.equals(shape.id())) {
            readId(property, member);
        } else {
            binding.read(property.shape(), member);
        }
    }

    /** Only a row that was added may bring an id of its own, and never a generated one. */
    private void readId(Property id, Spot member) {
        Spot bean = requireNonNull(member.parent);
        boolean hasId =
                member.stored && !Objects.equals(member.current(), id.shape().absent());
        boolean asSpringDoes = binding.isStock() && (binding.target.existing() == null || member.depth == 1);
        if (!hasId && (!id.mapping().generated() || asSpringDoes) && !bean.foreign) {
            binding.read(id.shape(), member);
            return;
        }
        binding.offers.checkValue(id.shape(), member);
        // The root was chosen by the controller, and has the id it was loaded by.
        boolean ofStoredRoot = member.depth == 1 && member.stored;
        Object posted = PostedId.read(id, member.node);
        if (posted != null && !posted.equals(member.current()) && !ofStoredRoot && !member.muted) {
            binding.errors.reject(member, id.shape(), Mistake.UNKNOWN_ID);
        }
    }
}
