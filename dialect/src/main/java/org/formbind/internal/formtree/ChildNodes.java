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

    public static List<FormNode> of(FormNode formNode) {
        return of(formNode, property -> property.isHeldBy(formNode.value()));
    }

    /** Of a bean's properties, only those that were posted or are {@code wanted}. No other getter is called, since it might load something. */
    public static List<FormNode> of(FormNode formNode, Predicate<Property> wanted) {
        return switch (formNode.nodeType()) {
            case SINGLE, FILE, UNTYPED_NULL, KIND_NOT_CHOSEN -> List.of();
            case BEAN -> members(requireNonNull(formNode.bean()), formNode, wanted);
            case LIST, MAP -> formNode.rows().listed();
            case ENTRY -> List.of(formNode.key(), formNode.content());
        };
    }

    private static List<FormNode> members(BeanShape shape, FormNode formNode, Predicate<Property> wanted) {
        List<FormNode> members = new ArrayList<>(shape.properties().size());
        FieldOutcome posted = formNode.posted();
        for (Property property : shape.properties()) {
            if (wanted.test(property) || (posted != null && posted.member(property.name()) != null)) {
                members.add(formNode.member(property));
            }
        }
        return members;
    }
}
