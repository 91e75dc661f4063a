package org.formbind.internal.bind;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.formbind.internal.name.Companion;
import org.formbind.internal.name.Names;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.tree.Node;
import org.formbind.internal.tree.Refusals;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.DataBinder;

/** Finds the node for each property of a bean, as the application's binder names them. */
record PostedProperties(Binding binding, BeanShape shape, Spot at) {
    /** By the properties' positions. */
    @Nullable
    Node[] nodes() {
        @Nullable Node[] nodes = binding.reading.properties(shape, at.node);
        DataBinder.NameResolver names = binding.rules.names();
        for (int i = 0; names != null && i < shape.argumentCount(); i++) {
            String name =
                    names.resolveName(requireNonNull(shape.properties().get(i).argument()));
            if (name != null) {
                nodes[i] = at.node.member(name);
            }
        }
        if (binding.rules.refusesUnknown()) {
            refuseUnknown(nodes);
        }
        if (at.depth == 0 && !binding.post.variables().isEmpty()) {
            addPathVariables(nodes);
        }
        return nodes;
    }

    /** As with {@code @ModelAttribute}, a path variable fills the property of its name unless a field does. */
    private void addPathVariables(@Nullable Node[] nodes) {
        binding.post.variables().forEach((name, value) -> {
            Property property = shape.posted(name);
            if (property != null
                    && property.fieldName().equals(name)
                    && nodes[property.position()] == null
                    && property.shape().unwrapped().codec() != null
                    && !property.mapping().generated()) {
                nodes[property.position()] = binding.offers.exempt(Node.ofText(name, value));
            }
        });
    }

    private void refuseUnknown(@Nullable Node[] nodes) {
        for (Node child : at.node.children()) {
            Property property = at.node.isJson() ? shape.inJson(child.key()) : shape.posted(child.key());
            boolean known = property != null
                    ? property.isBindable()
                    : Arrays.asList(nodes).contains(child) || namesTheKind(child.key());
            if (!known && (child.hasInput() || child.size() > 0)) {
                throw Refusals.malformed(
                        "The field " + Quotes.of(Names.member(at.path(), child.key())) + " is unknown.");
            }
        }
    }

    private boolean namesTheKind(String key) {
        return key.equals(Companion.KIND.word()) || key.equals(shape.typeProperty());
    }
}
