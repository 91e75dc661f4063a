package org.formbind.internal.htmlwriter;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.formbind.internal.formtree.Ancestors;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Mappings;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.springframework.util.ReflectionUtils;

/** Says which properties an editor leaves out or makes read-only, because JPA would not save a change to them. */
final class EntityMarkup {
    /** Collections that keep an order of their own. */
    private static final List<Class<?>> SORTED =
            List.of(SortedSet.class, SortedMap.class, EnumSet.class, EnumMap.class);

    private EntityMarkup() {}

    /** Says once for each property that a reference to another entity has nothing to choose from. */
    static void warnOfMissingOptions(RenderContext page, FormNode reference) {
        Property property = reference.property();
        if (property != null && property.mapping().shared()) {
            String type = reference.declared().single().type().getSimpleName();
            page.settings()
                    .warnOnce(
                            property,
                            Quotes.of(reference.qualifiedPath()) + " refers to a " + type
                                    + " and has no options to choose from."
                                    + " Give its editor or select options=\"${...}\", or put bind:options=\"" + type
                                    + "=${...}\" on the form.");
        }
    }

    /** Whether a property gets its value from elsewhere: a generated id, a reference back to the owner, or a map's key. */
    static boolean isFilledInByJpa(FormNode bean, Property property) {
        BeanShape shape = requireNonNull(bean.shape().asBean());
        FormNode row = bean.rowOrSelf();
        Property parentProperty =
                row.rowPosition() == null ? row.property() : row.owner().property();
        boolean pointsBack = parentProperty != null
                && (parentProperty.mapping().mappedBy().equals(property.name())
                        || property.name().equals(parentProperty.mapping().keyProperty(shape))
                        || (parentProperty.name().equals(property.mapping().mappedBy())
                                && parentProperty.mapping().relation() == Mapping.Relation.ONE_TO_ONE));
        return pointsBack
                || property.mapping().generated()
                || (property.equals(shape.id()) && (shape.assignsOwnId() || shape.getsIdOnPersist()))
                || isGivenByReferences(bean, property);
    }

    /** Whether a control is for a value that only a new row can be given, such as its id or a column that is not updatable. */
    static boolean isFixedOnceStored(FormNode node) {
        boolean updatable = true;
        for (FormNode part = node; part.property() != null; part = part.owner()) {
            FormNode owner = part.owner();
            BeanShape shape = owner.bean();
            Mapping mapping = part.mapping();
            updatable &= mapping.updatable();
            if (shape != null
                    && (mapping.isPartOfId() || (!updatable && (shape.id() != null || shape.hasCompositeId())))) {
                return (owner.rowPosition() != null || !updatable)
                        && !node.isInNewRow()
                        && shape.identityOf(owner.value()) != null;
            }
        }
        return false;
    }

    /** Whether a collection comes back in the order in which its rows were saved. */
    static boolean keepsOrder(FormNode collection) {
        Object value = collection.value();
        Class<?> type = value == null || Proxies.isPersistent(value)
                ? collection.shape().type()
                : value.getClass();
        if (type == HashSet.class
                || type == HashMap.class
                || SORTED.stream().anyMatch(kind -> kind.isAssignableFrom(type))) {
            return false;
        }
        // Hibernate writes a column only if its value is no longer equal, and the order of a map or set does not count
        // for that.
        boolean inColumn = (Map.class.isAssignableFrom(type) || Set.class.isAssignableFrom(type))
                && Ancestors.of(collection).stream().anyMatch(EntityMarkup::isColumn);
        return !inColumn && collection.mapping().storesOrder();
    }

    private static boolean isColumn(FormNode node) {
        Property property = node.property();
        return property != null
                && property.mapping().relation() == Mapping.Relation.VALUE
                && !property.has("Transient")
                && Mappings.isEntity(node.owner().shape().type());
    }

    /** Refuses an add button whose rows could not be saved. */
    static void checkRowsCanBeAdded(FormNode collection) {
        Property property = collection.property();
        if (property != null && property.has("Immutable")) {
            throw new TemplateMistake(Ancestors.describe(collection)
                    + " is @Immutable, so a new row could not be saved. Remove that annotation or the add button.");
        }
        String owner = collection.mapping().mappedBy().split("\\.", 2)[0];
        BeanShape row = collection.rows().content().asBean();
        Property back = row == null ? null : row.property(owner);
        if (!owner.isEmpty()
                && row != null
                && (back == null || !back.isWritable())
                && ReflectionUtils.findField(row.type(), owner) == null) {
            throw new TemplateMistake(
                    "A new row of " + Ancestors.describe(collection) + " could not be given its owner. Give "
                            + row.type().getSimpleName() + " a field or a setter for " + Quotes.of(owner) + ".");
        }
    }

    /** {@code @MapsId} copies the id of a reference into the owner's id, or into a part of it. */
    private static boolean isGivenByReferences(FormNode bean, Property property) {
        if (bean.mapping().id()) {
            return mappedParts(bean.owner()).contains(property.name());
        }
        List<String> mapped = property.mapping().id() ? mappedParts(bean) : List.of();
        BeanShape parts = mapped.isEmpty() ? null : property.shape().asBean();
        return mapped.contains("")
                || (parts != null
                        && parts.properties().stream()
                                .filter(Property::isBindable)
                                .allMatch(part -> mapped.contains(part.name())));
    }

    private static List<String> mappedParts(FormNode entity) {
        return requireNonNull(entity.shape().asBean()).properties().stream()
                .flatMap(property -> Stream.ofNullable(property.mapping().mapsId()))
                .toList();
    }
}
