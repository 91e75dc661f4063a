package org.formbind.internal.shape;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** A bean, a record, or a class that takes its values in its constructor. */
public final class BeanShape implements Shape {
    /** A post never reaches a property of these types, nor anything behind one. */
    private static final List<Class<?>> OUT_OF_REACH = List.of(
            Type.class,
            ClassLoader.class,
            Module.class,
            ModuleLayer.class,
            java.security.ProtectionDomain.class,
            Thread.class,
            AccessibleObject.class,
            BeanFactory.class);

    private final ResolvableType declared;
    private final Class<?> type;
    private final @Nullable Codec codec;
    private final @Nullable Constructor<?> constructor;
    private final List<Property> properties = new ArrayList<>();
    private final Map<String, Property> byName = new HashMap<>();
    private final Map<String, Property> byAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final @Nullable Property id;

    BeanShape(ResolvableType declared, Codec codec, Shapes shapes) {
        this.declared = declared;
        this.type = declared.toClass();
        this.codec = codec.canRead() ? codec : null;
        this.constructor = constructorOf(type);
        for (Members members : Members.of(type, constructor)) {
            ResolvableType propertyType = members.typeIn(declared);
            if (members.argument() != null || !isOutOfReach(propertyType.toClass())) {
                add(new Property(members, properties.size(), propertyType, shapes), propertyType.toClass());
            }
        }
        List<Property> ids =
                properties.stream().filter(property -> property.mapping().id()).toList();
        this.id = ids.size() == 1 ? ids.get(0) : null;
    }

    @Override
    public Class<?> type() {
        return type;
    }

    @Override
    public @Nullable Codec codec() {
        return codec;
    }

    /** Callers must not change the list. */
    public List<Property> properties() {
        return properties;
    }

    /** The property that a posted name means: in any letter case, exact case first. */
    public @Nullable Property posted(String name) {
        Property exact = byName.get(name);
        return exact != null ? exact : byAnyCase.get(name);
    }

    /** The property with this Java name. */
    public @Nullable Property property(String name) {
        Property usual = byName.get(name);
        if (usual != null && usual.name().equals(name)) {
            return usual;
        }
        return properties.stream()
                .filter(property -> property.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    public @Nullable Property id() {
        return id;
    }

    /** The id of an object that has one yet. */
    public @Nullable Object idOf(@Nullable Object bean) {
        if (id == null || bean == null) {
            return null;
        }
        Object value = id.get(bean);
        return Objects.equals(value, id.shape().absent()) ? null : value;
    }

    public int argumentCount() {
        return constructor == null ? 0 : constructor.getParameterCount();
    }

    /**
     * Calls the constructor.
     *
     * @throws RefusedValue if it throws
     */
    public Object create(@Nullable Object[] arguments) {
        if (constructor == null) {
            throw new UnbuildableType(
                    type,
                    "Use a concrete top-level or static class with one constructor (compiled with"
                            + " -parameters) or one without parameters, put an instance there first, or register a Converter from String.");
        }
        try {
            // BeanUtils knows Kotlin's default arguments.
            return KotlinDetector.isKotlinType(type)
                    ? BeanUtils.instantiateClass(constructor, arguments)
                    : constructor.newInstance(arguments);
        } catch (ReflectiveOperationException | BeanInstantiationException e) {
            throw RefusedValue.of(requireNonNullElse(e.getCause(), e));
        }
    }

    /** A new object with its defaults, or null if the type has none to offer. */
    public @Nullable Object defaults() {
        try {
            return create(properties.stream()
                    .limit(argumentCount())
                    .map(property -> property.shape().absent())
                    .toArray());
        } catch (RefusedValue | UnbuildableType e) {
            return null;
        }
    }

    ResolvableType declared() {
        return declared;
    }

    private void add(Property property, Class<?> propertyType) {
        properties.add(property);
        if (!isOutOfReach(propertyType)) {
            byName.put(property.fieldName(), property);
            byAnyCase.putIfAbsent(property.fieldName(), property);
            byAnyCase.putIfAbsent(property.alias(), property);
        }
    }

    static boolean isOutOfReach(Class<?> type) {
        return OUT_OF_REACH.stream().anyMatch(closed -> closed.isAssignableFrom(type));
    }

    private static @Nullable Constructor<?> constructorOf(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) || ClassUtils.isInnerClass(type)) {
            return null;
        }
        try {
            Constructor<?> constructor = type.isRecord()
                    ? type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new))
                    : BeanUtils.getResolvableConstructor(type);
            boolean named = constructor.getParameterCount() == 0
                    || !Members.parameterNames(constructor).isEmpty();
            return named && constructor.trySetAccessible() ? constructor : null;
        } catch (IllegalStateException | NoSuchMethodException noneOrNameless) {
            return null;
        }
    }
}
