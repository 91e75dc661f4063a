package org.formbind.internal.jpa;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.formbind.internal.apply.WriteTarget;
import org.formbind.internal.changeset.Change;
import org.formbind.internal.changeset.Changeset;
import org.formbind.internal.changeset.FieldChange;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Contents;
import org.formbind.internal.shape.InstanceField;
import org.formbind.internal.shape.Mapping;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.objenesis.SpringObjenesis;

/**
 * Stands in for entities while a post may still turn out to be invalid. A persistence context saves whatever its entities hold,
 * so the changeset is applied to copies, and the copies are validated.
 *
 * <p>Whatever a setter could reach from an edited object is copied: Hibernate's collections when they are first used, and lazy
 * references when their owner changes. {@link #finish} then puts the originals back wherever nothing changed, so that they still
 * load lazily and compare by identity.
 */
public final class WorkingCopy implements WriteTarget {
    private static final SpringObjenesis UNCONSTRUCTED = new SpringObjenesis();

    /** The objects whose properties the changeset writes. Other plain objects are shared, since they may be services. */
    private final Set<Object> edited;

    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

    /** For each stand-in for a collection of Hibernate's: that collection. */
    private final IdentityHashMap<Object, Object> lazyCollections = new IdentityHashMap<>();

    private final Set<Object> created = identitySet();
    private final IdentityHashMap<Object, Object> finished = new IdentityHashMap<>();

    private WorkingCopy(Set<Object> edited) {
        this.edited = edited;
    }

    /** A working copy for a changeset that edits or chooses an entity, or edits a part of one; null for any other. */
    public static @Nullable WorkingCopy forEntitiesIn(Changeset changeset) {
        Object formObject = changeset.root().current();
        if (changeset.objects().stream().noneMatch(WorkingCopy::involvesEntity)
                && (formObject == null || !PersistentTypes.isPartOfManagedEntity(formObject))) {
            return null;
        }
        Set<Object> edited = identitySet();
        changeset
                .objects()
                .forEach(field ->
                        Optional.ofNullable(editedBy(field)).map(Proxies::real).ifPresent(edited::add));
        return new WorkingCopy(edited);
    }

    private static boolean involvesEntity(FieldChange field) {
        if (field.change() instanceof Change.Content content) {
            return CollectionCopies.isContainer(content.content())
                    && CollectionCopies.elementsOf(content.content()).stream().anyMatch(PersistentTypes::isEntity);
        }
        return PersistentTypes.isOrHoldsEntity(
                field.change() instanceof Change.Value given ? given.value() : editedBy(field));
    }

    @Override
    public @Nullable Object toWrite(@Nullable Object original) {
        return copyOf(original, false);
    }

    @Override
    public void beforeChange(Object bean, FieldChange property) {
        boolean same = property.change() instanceof Change.Value given
                && Objects.equals(given.value(), property.current())
                && !PersistentTypes.isEntity(given.value());
        if (!same && originals.containsKey(bean)) {
            for (InstanceField field : InstanceField.allOf(bean.getClass())) {
                Object held = field.getIfLoadable(bean);
                if (PersistentTypes.isEntity(held) && Proxies.load(requireNonNull(held))) {
                    field.setUntracked(bean, toWrite(held));
                }
            }
        }
    }

    @Override
    public void created(Object bean) {
        created.add(bean);
    }

    /** Returns the bound object, with the original in place of each copy that did not change. */
    public @Nullable Object finish(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(this::finish);
        }
        Object collection = lazyCollections.get(value);
        if (collection != null) {
            return copies.containsKey(collection) ? finish(copies.get(collection)) : collection;
        }
        if (value == null || finished.containsKey(value)) {
            return finished.get(value);
        }
        Object original = originals.get(value);
        boolean container = CollectionCopies.isContainer(value) && !Proxies.isPersistent(value);
        if (original == null && !container && !created.contains(value)) {
            return value;
        }
        finished.put(value, value);
        boolean changed = container ? finishElements(value, original) : finishFields(value, original);
        if (!changed) {
            finished.put(value, requireNonNull(original));
        }
        return finished.get(value);
    }

    /** What the finished object holds in place of a value that the changeset wrote. */
    public @Nullable Object standInFor(@Nullable Object value) {
        return finished.containsKey(value) || lazyCollections.containsKey(value) ? finish(value) : value;
    }

    /** {@code persistent} says that the value is part of an entity's state, as an object under an {@code AttributeConverter} is. */
    private @Nullable Object copyOf(@Nullable Object value, boolean persistent) {
        if (value instanceof Optional<?> optional) {
            return optional.map(content -> copyOf(content, persistent));
        }
        if (value == null
                || value instanceof String
                || originals.containsKey(value)
                || lazyCollections.containsKey(value)) {
            return value;
        }
        if (Proxies.isPersistent(value)) {
            return lazyCopyOf(value);
        }
        if (!Proxies.load(value)) {
            return value;
        }
        Object real = Proxies.real(value);
        Object copy = copies.containsKey(real) ? copies.get(real) : copy(real, persistent);
        if (copy != real) {
            // The application knows an entity by its proxy, if it has one.
            originals.merge(copy, value, (known, other) -> other == real ? known : other);
            copies.put(real, copy);
        }
        return copy;
    }

    @SuppressWarnings("JavaUtilDate") // Entities hold them.
    private Object copy(Object real, boolean persistent) {
        if (CollectionCopies.isContainer(real)) {
            return CollectionCopies.copy(real, element -> copyOf(element, persistent));
        }
        if (real instanceof Date date) {
            return persistent ? date.clone() : date;
        }
        if (real instanceof Enum || real.getClass().isArray() || Shapes.isPlatformType(real.getClass())) {
            return real;
        }
        boolean mapped = PersistentTypes.isEntityOrEmbeddable(real);
        List<InstanceField> fields = InstanceField.allOf(real.getClass());
        boolean mutable = fields.stream()
                .anyMatch(one -> !Modifier.isFinal(one.field().getModifiers())
                        || Collection.class.isAssignableFrom(one.field().getType()));
        if (!mapped && !edited.contains(real) && !(persistent && mutable)) {
            return real;
        }
        return real.getClass().isRecord()
                ? copyRecord(real, mapped || persistent)
                : copyBean(real, fields, mapped || persistent);
    }

    private Object copyRecord(Object real, boolean persistent) {
        BeanShape shape = requireNonNull(Shapes.using(null).beanOf(real));
        @Nullable Object[] parts = new Object[shape.argumentCount()];
        Arrays.setAll(parts, i -> copyOf(shape.propertyAt(i).get(real), persistent));
        return parts.length == 0 ? real : shape.create(parts, position -> true);
    }

    private Object copyBean(Object real, List<InstanceField> fields, boolean persistent) {
        Object copy = UNCONSTRUCTED.newInstance(real.getClass());
        copies.put(real, copy);
        originals.put(copy, real);
        InstanceField.shareUnloadedColumns(real, copy);
        // A row's hash code may read its owner, so the owner has all its values before its collections are copied.
        fields.forEach(field -> field.setUntracked(copy, field.getIfLoadable(real)));
        for (InstanceField field : fields) {
            Object held = field.getIfLoadable(copy);
            boolean isTransient = Modifier.isTransient(field.field().getModifiers())
                    || Mapping.has(field.field().getAnnotations(), "Transient");
            Object copied = held == null || (!Proxies.isPersistent(held) && !Proxies.isLoaded(held))
                    ? held
                    : copyOf(held, persistent && !isTransient);
            if (field.field().getType().isInstance(copied)) {
                field.setUntracked(copy, copied);
            }
        }
        return copy;
    }

    private Object lazyCopyOf(Object collection) {
        Object standIn = CollectionCopies.lazy(collection, () -> {
            if (!copies.containsKey(collection)) {
                Object content = CollectionCopies.copy(collection, element -> copyOf(element, true));
                copies.put(collection, content);
                originals.put(content, collection);
            }
            return requireNonNull(copies.get(collection));
        });
        lazyCollections.put(standIn, collection);
        return standIn;
    }

    /** Tells whether the container differs from its original. */
    private boolean finishElements(Object container, @Nullable Object original) {
        CollectionCopies.fill(container, container, this::finish);
        return original == null
                || !Contents.areTheSame(CollectionCopies.elementsOf(container), CollectionCopies.elementsOf(original))
                || (container instanceof Map<?, ?> map
                        && !Contents.areTheSame(map.keySet(), ((Map<?, ?>) original).keySet()));
    }

    /** Tells whether the bean differs from its original. A change inside another entity that it refers to is not its own. */
    private boolean finishFields(Object bean, @Nullable Object original) {
        if (bean instanceof Date || bean.getClass().isRecord()) {
            return !bean.equals(original) || edited.contains(original);
        }
        boolean changed = original == null || edited.contains(Proxies.real(original));
        for (InstanceField field : InstanceField.allOf(bean.getClass())) {
            Object value = finish(field.getIfLoadable(bean));
            if (field.field().getType().isInstance(value)) {
                field.setUntracked(bean, value);
            }
            changed = changed || !isSame(value, field.getIfLoadable(Proxies.real(requireNonNull(original))));
        }
        return changed;
    }

    private boolean isSame(@Nullable Object value, @Nullable Object before) {
        if (value == before || value == null || before == null) {
            return value == before;
        }
        return PersistentTypes.isEntity(value)
                ? originals.get(value) == before
                : BeanUtils.isSimpleValueType(value.getClass()) && value.equals(before);
    }

    private static @Nullable Object editedBy(FieldChange field) {
        return field.change() instanceof Change.Bean ? field.current() : null;
    }

    private static Set<Object> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }
}
