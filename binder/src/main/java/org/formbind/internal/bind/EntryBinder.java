package org.formbind.internal.bind;

import java.util.List;
import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;

/** Binds a {@code Map.Entry}. */
record EntryBinder(Binding binding) {
    void read(EntryShape shape, Spot at) {
        Node node = at.node;
        Node keyNode = node.member(Names.KEY);
        Node valueNode = node.member(Names.VALUE);
        if (keyNode == null && valueNode == null) {
            boolean other = node.hasText() || (node.isJson() && node.kind() != Node.Kind.OBJECT);
            if (other && binding.admitsWhole(shape, at)) {
                binding.scalars.read(shape, at);
            }
            return;
        }
        Map.Entry<?, ?> held = at.current() instanceof Map.Entry<?, ?> entry ? entry : null;
        at.stored &= held != null;
        Object heldKey = held == null ? shape.key().absent() : held.getKey();
        Object heldValue = held != null
                ? held.getValue()
                : valueNode == null ? shape.value().empty() : shape.value().absent();
        Spot key = at.part(Names.KEY, keyNode != null ? keyNode : Node.nothing(Names.KEY), heldKey);
        Spot value = at.part(
                Names.VALUE,
                valueNode != null ? valueNode : Node.nothing(Names.VALUE),
                held == null ? null : heldValue);
        at.remark().keyAndValue = List.of(key, value);
        readKey(shape.key(), key, held != null);
        if (valueNode == null) {
            binding.offers.checkLeftOut(value);
        } else {
            binding.read(shape.value(), value);
        }
        at.defer(() -> {
            key.write(binding.journal);
            value.write(binding.journal);
            at.set(shape.create(key.valueOr(heldKey), value.valueOr(heldValue)));
        });
    }

    private void readKey(Shape shape, Spot key, boolean held) {
        if (key.node.isEmpty()) {
            binding.offers.checkLeftOut(key);
            if (!held) {
                binding.errors.reject(key, shape, Mistake.MISSING_KEY);
            }
        } else if (shape.type() != String.class || !key.node.hasText()) {
            binding.read(shape, key);
        } else if (binding.admits(shape, key)) {
            // A key keeps its line breaks, which a value does not.
            binding.offers.checkValue(shape, key);
            if (!binding.staleness.settles(shape, key)) {
                binding.staleness.set(shape, key, key.node.text());
            }
        }
    }
}
