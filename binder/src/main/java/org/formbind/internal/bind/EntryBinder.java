package org.formbind.internal.bind;

import java.util.Map;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.EntryShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.tree.Node;
import org.jspecify.annotations.Nullable;

/** Binds a {@code Map.Entry}. */
record EntryBinder(Binding binding) {

    @Nullable
    Object bind(EntryShape shape, Node node, @Nullable Object current) {
        Node key = node.member(Names.KEY);
        Node value = node.member(Names.VALUE);
        if (key == null && value == null) {
            boolean other = node.hasText() || (node.isJson() && node.kind() != Node.Kind.OBJECT);
            return other && binding.admitsWhole(shape) ? binding.bindText(shape, node, current) : Binding.KEEP;
        }
        Map.Entry<?, ?> held = current instanceof Map.Entry<?, ?> entry ? entry : null;
        if (held == null) {
            binding.trail.markNew();
        }
        return shape.create(key(shape.key(), key, held), value(shape.value(), value, held));
    }

    private @Nullable Object key(Shape shape, @Nullable Node node, Map.@Nullable Entry<?, ?> held) {
        binding.trail.enterMember("key", null);
        Object key = held == null ? null : held.getKey();
        if (node == null && held == null) {
            binding.errors.reject(new Node(Names.KEY, Node.Kind.MEMBER), shape, Mistake.MISSING_KEY);
        } else if (node != null && shape.type() == String.class && node.hasText()) {
            // A key keeps its line breaks, which a value does not.
            key = binding.admits(shape) ? node.text() : key;
            node.noteValue(key);
        } else if (node != null) {
            key = binding.bindRow(shape, node, key);
        }
        binding.trail.leave();
        return key;
    }

    private @Nullable Object value(Shape shape, @Nullable Node node, Map.@Nullable Entry<?, ?> held) {
        if (node == null) {
            return held == null ? binding.emptyValue(shape) : held.getValue();
        }
        binding.trail.enterMember("value", null);
        Object value = binding.bindRow(shape, node, held == null ? null : held.getValue());
        binding.trail.leave();
        return value;
    }
}
