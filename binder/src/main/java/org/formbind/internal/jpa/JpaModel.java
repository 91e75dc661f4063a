package org.formbind.internal.jpa;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.IdentifiableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.PersistenceModel;
import org.formbind.internal.shape.Proxies;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Answers from the metamodels of an application's {@code EntityManagerFactory} beans. It is loaded only where JPA is. */
public final class JpaModel implements PersistenceModel {
    /** They are looked up with the first form, so that a factory which starts in the background is not waited for. */
    private final Supplier<List<EntityManagerFactory>> factories;

    public JpaModel(ListableBeanFactory beans) {
        this.factories = SingletonSupplier.of(() -> beans instanceof ConfigurableApplicationContext context
                        && !context.isActive()
                ? List.of()
                : beans.getBeanProvider(EntityManagerFactory.class).stream().toList());
    }

    @Override
    public boolean isEntity(Class<?> type) {
        return managedTypes(type).anyMatch(EntityType.class::isInstance);
    }

    @Override
    public @Nullable Attribute attribute(Class<?> owner, String name) {
        return managedTypes(owner)
                .flatMap(type -> Stream.concat(idClassAttributes(type), type.getAttributes().stream())
                        .filter(one -> one.getName().equals(name))
                        .map(one -> describe(
                                one,
                                idClassAttributes(type)
                                        .anyMatch(part -> part.getName().equals(name)))))
                .findFirst()
                .orElse(null);
    }

    private static Attribute describe(jakarta.persistence.metamodel.Attribute<?, ?> attribute, boolean inIdClass) {
        return attribute instanceof SingularAttribute<?, ?> single
                ? new Attribute(inIdClass || single.isId(), single.isVersion(), relationOf(single))
                : new Attribute(false, false, relationOf(attribute));
    }

    @Override
    public boolean isManaged(Object entity) {
        for (EntityManagerFactory factory : factories.get()) {
            if (TransactionSynchronizationManager.getResource(factory) instanceof EntityManagerHolder holder
                    && typesIn(factory, Proxies.userClass(entity)).anyMatch(EntityType.class::isInstance)
                    && holder.getEntityManager().contains(entity)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Stream<Object> managedEntities() {
        return factories.get().stream()
                .flatMap(factory ->
                        TransactionSynchronizationManager.getResource(factory) instanceof EntityManagerHolder holder
                                ? entitiesOf(holder.getEntityManager().getDelegate())
                                : Stream.empty());
    }

    /** JPA has no way to list them, so only Hibernate's are known. */
    private static Stream<Object> entitiesOf(Object session) {
        if (!ClassUtils.hasMethod(session.getClass(), "getPersistenceContextInternal")) {
            return Stream.empty();
        }
        Object context = requireNonNull(Proxies.call(session, "getPersistenceContextInternal"));
        return Arrays.stream((Map.Entry<?, ?>[]) requireNonNull(Proxies.call(context, "reentrantSafeEntityEntries")))
                .map(Map.Entry::getKey);
    }

    @Override
    public @Nullable Object find(Class<?> type, Object id) {
        return factories.get().stream()
                .filter(factory -> typesIn(factory, type).anyMatch(EntityType.class::isInstance))
                .findFirst()
                .map(factory -> SharedEntityManagerCreator.createSharedEntityManager(factory)
                        .find(type, id))
                .orElse(null);
    }

    private Stream<ManagedType<?>> managedTypes(Class<?> type) {
        return factories.get().stream().flatMap(factory -> typesIn(factory, type));
    }

    private static Stream<ManagedType<?>> typesIn(EntityManagerFactory factory, Class<?> type) {
        try {
            return factory.isOpen() ? Stream.of(factory.getMetamodel().managedType(type)) : Stream.empty();
        } catch (IllegalArgumentException notManaged) {
            return Stream.empty();
        }
    }

    private static Stream<? extends SingularAttribute<?, ?>> idClassAttributes(ManagedType<?> type) {
        try {
            return type instanceof IdentifiableType<?> entity && !entity.hasSingleIdAttribute()
                    ? Stream.ofNullable(entity.getIdClassAttributes()).flatMap(Set::stream)
                    : Stream.empty();
        } catch (IllegalArgumentException noIdClass) {
            return Stream.empty();
        }
    }

    private static Mapping.Relation relationOf(jakarta.persistence.metamodel.Attribute<?, ?> attribute) {
        if (attribute.getPersistentAttributeType() == null) {
            // Such as Hibernate's @Any. What it refers to is left alone, as a shared entity is.
            return attribute.isCollection() ? Mapping.Relation.MANY_TO_MANY : Mapping.Relation.MANY_TO_ONE;
        }
        String name = attribute.getPersistentAttributeType().name();
        return name.equals("BASIC") ? Mapping.Relation.VALUE : Mapping.Relation.valueOf(name);
    }
}
