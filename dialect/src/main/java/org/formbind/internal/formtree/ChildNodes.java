package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;

/** Lists the nodes right below a node: a bean's properties, a collection's rows, or an entry's key and value. */
public final class ChildNodes {
    private ChildNodes() {}

    public static List<FormNode> of(FormNode node) {
        return of(node, property -> property.isHeldBy(node.value()));
    }

    /** Of a bean's properties, only those that were posted or are {@code wanted}. No other getter is called, since it might load something. */
    public static List<FormNode> of(FormNode node, Predicate<Property> wanted) {
        return switch (node.sort()) {
            case SCALAR, OPTIONAL, FILE, ANY, KINDS -> List.of();
            case BEAN -> members(requireNonNull(node.bean()), node, wanted);
            case LIST, MAP -> node.rows().listed();
            case ENTRY -> List.of(node.key(), node.content());
        };
    }

    private static List<FormNode> members(BeanShape shape, FormNode node, Predicate<Property> wanted) {
        List<FormNode> members = new ArrayList<>(shape.properties().size());
        FieldOutcome outcome = node.outcome();
        for (Property property : shape.properties()) {
            if (wanted.test(property) || (outcome != null && outcome.member(property.name()) != null)) {
                members.add(node.member(property));
            }
        }
        return members;
    }
}
