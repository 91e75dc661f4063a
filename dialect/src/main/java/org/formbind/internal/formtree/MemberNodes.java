package org.formbind.internal.formtree;

import static java.util.Objects.requireNonNull;

import org.formbind.internal.name.FieldNames;
import org.formbind.internal.result.FieldOutcome;
import org.formbind.internal.result.RowOutcome;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;

/** Makes the nodes for a bean's properties, or for an entry's key and value, each when it is first asked for. */
final class MemberNodes {
    private final FormNode parent;
    private final String parentId;
    private final @Nullable FormNode[] known;
    private @Nullable Object blank;

    MemberNodes(FormNode parent, int count) {
        this.parent = parent;
        this.parentId = parent.id();
        this.known = new FormNode[count];
    }

    FormNode of(Property property) {
        FormNode member = known[property.position()];
        if (member == null) {
            FieldOutcome outcome = outcomeOf(property.name());
            member = parent.child(property, property.shape(), valueOf(property, outcome), outcome);
            String name = FieldNames.member(parent.name(), property.fieldName());
            String inId =
                    property.declaration() == null ? property.name() : FieldNames.withoutSigns(property.name(), "_");
            member.withNames(name, parentId + '-' + inId, parent.constraints().of(property));
            known[property.position()] = member;
        }
        return member;
    }

    /** The key or the value of an entry. In a map's row they have outcomes and constraints of their own. */
    FormNode of(FormNode.Part part) {
        boolean key = part == FormNode.Part.KEY;
        Property property = requireNonNull(parent.shape().asBeanOrEntry()).propertyAt(key ? 0 : 1);
        FormNode found = known[property.position()];
        if (found == null) {
            RowOutcome row = parent.isMapRow() ? parent.place().outcome() : null;
            FieldOutcome outcome = row == null ? outcomeOf(property.name()) : key ? row.key() : row.content();
            Object held = parent.value() == null ? null : property.get(parent.value());
            Constraints ofMap = parent.isMapRow() ? parent.constraints() : Constraints.NONE;
            String name = FieldNames.member(parent.name(), key ? FieldNames.KEY : FieldNames.VALUE);
            found = parent.child(part, property.shape(), held, outcome);
            found.withNames(name, parentId + '-' + property.name(), key ? ofMap.key() : ofMap.element());
            known[property.position()] = found;
        }
        return found;
    }

    /** A null bean is rendered as a new one. If its constructor refused what was typed, the outcomes still hold that. */
    private @Nullable Object valueOf(Property property, @Nullable FieldOutcome outcome) {
        Object bean = parent.value();
        if (bean != null) {
            return property.get(bean);
        }
        if (outcome != null && outcome.wasRead()) {
            return outcome.value();
        }
        if (blank == null) {
            blank = parent.shape().defaults();
        }
        return blank == null ? property.shape().absent() : property.get(blank);
    }

    private @Nullable FieldOutcome outcomeOf(String member) {
        return parent.outcome() == null ? null : parent.outcome().member(member);
    }
}
