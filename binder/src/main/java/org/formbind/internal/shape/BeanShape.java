package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.formbind.internal.shape.Shape.Sort;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** A bean, a record, or a class that takes its values in its constructor. */
public final class BeanShape extends Shape {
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

    private final @Nullable Creator creator;
    private final List<Property> properties;
    private final Map<String, Property> byName = new HashMap<>();
    private final Map<String, Property> byAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Property> byJsonName = new HashMap<>(0);
    private final List<Property> idParts;
    private final @Nullable Property id;
    private final Supplier<Boolean> assignsOwnId =
            SingletonSupplier.of(() -> idOf(defaults()) != null && !Objects.equals(idOf(defaults()), idOf(defaults())));
    private final Supplier<Boolean> getsIdOnPersist = SingletonSupplier.of(this::tryPrePersist);
    private final @Nullable Property version;
    private final @Nullable String typeProperty;

    private final int argumentCount;

    /** The properties that the creator takes come first. */
    BeanShape(
            ResolvableType declared, @Nullable TextCodec codec, @Nullable Creator creator, List<Property> properties) {
        super(Sort.BEAN, declared.toClass(), codec, null);
        this.declared = declared;
        this.creator = creator;
        this.properties = properties;
        this.argumentCount =
                (int) properties.stream().filter(Property::isArgument).count();
        this.typeProperty = JsonAnnotations.typeProperty(type());
        this.idParts =
                properties.stream().filter(property -> property.mapping().id()).toList();
        this.id = idParts.size() == 1 && idParts.get(0).mapping().relation() == Mapping.Relation.VALUE
                ? idParts.get(0)
                : null;
        this.version = properties.stream()
                .filter(property -> property.mapping().version())
                .findFirst()
                .orElse(null);
        for (Property property : properties) {
            if (!property.outOfReach) {
                byName.putIfAbsent(property.fieldName(), property);
                byAnyCase.putIfAbsent(property.fieldName(), property);
                byAnyCase.putIfAbsent(property.alias(), property);
                JsonAnnotations.names(property.annotations().toArray(Annotation[]::new))
                        .forEach(name -> byJsonName.put(name, property));
            }
        }
        if (isDeclaredMap()) {
            properties.forEach(property -> byName.putIfAbsent(property.name(), property));
        }
    }

    static BeanShape of(ResolvableType declared, TextCodec codec, Shapes shapes) {
        Class<?> type = declared.toClass();
        Creator creator = Creator.of(type);
        List<Property> properties = new ArrayList<>();
        for (PropertyMembers members :
                PropertyMembers.of(type, creator == null ? Map.of() : creator.parameters(), shapes.isDirect())) {
            ResolvableType propertyType = members.typeIn(declared);
            if (members.argument() != null
                    || !(isOutOfReach(propertyType.toClass()) || InstanceField.isAddedByEnhancement(members.name()))) {
                properties.add(new Property(type, members, properties.size(), propertyType, shapes));
            }
        }
        return new BeanShape(declared, codec.canRead() ? codec : null, creator, properties);
    }

    /** Whether its properties are declared at run time. */
    public boolean isDeclaredMap() {
        return creator == null && DeclaredMap.class.isAssignableFrom(type());
    }

    @Override
    public BeanShape asBean() {
        return this;
    }

    @Override
    public BeanShape refine(Object value, Shapes shapes) {
        Class<?> actual = Proxies.userClass(value);
        return actual == type() || Shapes.isPlatformType(actual) ? this : shapes.subclassOf(this, actual);
    }

    /** Callers must not change the list. */
    public List<Property> properties() {
        return properties;
    }

    public int size() {
        return properties.size();
    }

    public Property propertyAt(int position) {
        return properties.get(position);
    }

    /** The property that a posted name means: in any letter case, exact case first. */
    public @Nullable Property posted(String name) {
        Property exact = byName.get(name);
        return exact != null ? exact : byAnyCase.get(name);
    }

    /** The property that a member of JSON means, unless Jackson's annotations close it. */
    public @Nullable Property inJson(String name) {
        Property renamed = byJsonName.isEmpty() ? null : byJsonName.get(name);
        Property property = renamed != null ? renamed : posted(name);
        return property == null || property.isClosedToJson() ? null : property;
    }

    /** The member that names the kind where {@code @JsonTypeInfo} declares one. */
    public @Nullable String typeProperty() {
        return typeProperty;
    }

    public @Nullable Property version() {
        return version;
    }

    /** The property with this Java name. As in Spring, the first letter may have the other case. */
    public @Nullable Property property(String name) {
        Property usual = byName.get(name);
        if (usual != null && usual.name().equals(name)) {
            return usual;
        }
        return properties.stream()
                .filter(property -> StringUtils.capitalize(property.name()).equals(StringUtils.capitalize(name)))
                .min(Comparator.comparing(property -> !property.name().equals(name)))
                .orElse(null);
    }

    /** The property that {@code @BindParam} gives this name. */
    public @Nullable Property renamedTo(String name) {
        return byName.get(name);
    }

    /** Whether its id is made of several values or of a reference, as with {@code @EmbeddedId} and {@code @IdClass}. */
    public boolean hasCompositeId() {
        return id == null && !idParts.isEmpty();
    }

    /** Whether each new object gives itself an id, as with {@code UUID id = UUID.randomUUID()}. */
    public boolean assignsOwnId() {
        return id != null && assignsOwnId.get();
    }

    /** Whether a {@code @PrePersist} method gives a new object its id. That is found out by calling it on one, once. */
    public boolean getsIdOnPersist() {
        return id != null && getsIdOnPersist.get();
    }

    private boolean tryPrePersist() {
        Object blank = defaults();
        try {
            ReflectionUtils.doWithMethods(
                    type(),
                    method -> ReflectionUtils.invokeMethod(method, blank),
                    method -> blank != null
                            && Mapping.has(method.getAnnotations(), "PrePersist")
                            && method.trySetAccessible());
        } catch (RuntimeException needsValues) {
            // It may have set the id before it met a null.
        }
        return idOf(blank) != null && idOf(defaults()) == null;
    }

    /** The id, if one field can hold it. */
    public @Nullable Property id() {
        return id;
    }

    /** The id of an object that has one yet. */
    public @Nullable Object idOf(@Nullable Object bean) {
        if (id == null || bean == null) {
            return null;
        }
        Object ofProxy = bean.getClass() == type() ? null : Proxies.idOf(bean);
        Object value = ofProxy != null ? ofProxy : id.get(bean);
        return Objects.equals(value, id.shape().absent()) ? null : value;
    }

    /** The id of an object as text, whether or not it is composite; null if it has none, or lacks a part of it. */
    public @Nullable String identityOf(@Nullable Object bean) {
        if (bean == null || !hasCompositeId()) {
            return textOfIdPart(idOf(bean));
        }
        return joined(idParts.stream().map(part -> textOfIdPart(part.get(bean))).toList());
    }

    private static @Nullable String textOfIdPart(@Nullable Object value) {
        if (value == null || value instanceof Enum || Shapes.isPlatformType(value.getClass())) {
            return value == null ? null : ObjectUtils.nullSafeToString(value);
        }
        BeanShape entity =
                Mappings.isEntity(value.getClass()) ? Shapes.using(null).beanOf(value) : null;
        return entity != null
                ? entity.identityOf(value)
                : joined(InstanceField.allOf(value.getClass()).stream()
                        .map(field -> textOfIdPart(field.get(value)))
                        .toList());
    }

    private static @Nullable String joined(List<@Nullable String> parts) {
        return parts.stream().anyMatch(Objects::isNull)
                ? null
                : parts.stream()
                        .map(part -> requireNonNull(part).length() + ":" + part)
                        .collect(Collectors.joining());
    }

    public int argumentCount() {
        return argumentCount;
    }

    /** Whether the constructor takes no null for the property. With {@code given} false: and has no default for it. */
    public boolean refusesNull(Property argument, boolean given) {
        return creator != null && creator.refusesNull(argument.position(), given);
    }

    /**
     * Calls the constructor. An argument that is not {@code given} gets the constructor's default, where it has one.
     *
     * @throws RefusedValue if it throws
     */
    public Object create(@Nullable Object[] arguments, IntPredicate given) {
        checkBuildable();
        try {
            return requireNonNull(creator).create(arguments, given);
        } catch (ReflectiveOperationException e) {
            throw RefusedValue.of(requireNonNullElse(e.getCause(), e));
        }
    }

    public void checkBuildable() {
        if (isDeclaredMap()) {
            throw new UnbuildableType(
                    type(),
                    "Its fields are not known. Return the form from a @ModelAttribute method, or have its owner create it.");
        }
        if (creator == null) {
            throw new UnbuildableType(
                    type(),
                    "Use a concrete top-level or static class with one constructor (compiled with -parameters) or one without"
                            + " parameters, name its kinds with @FormKinds, put an instance there first, or register a Converter from String.");
        }
    }

    public boolean isBuildable() {
        return creator != null;
    }

    /** A new object with its defaults, or null if the type has none to offer. */
    @Override
    public @Nullable Object defaults() {
        @Nullable Object[] arguments = new Object[argumentCount];
        Arrays.setAll(arguments, i -> propertyAt(i).shape().absent());
        try {
            return creator == null ? null : create(arguments, position -> false);
        } catch (RefusedValue e) {
            return null;
        }
    }

    ResolvableType declared() {
        return declared;
    }

    static boolean isOutOfReach(Class<?> type) {
        return OUT_OF_REACH.stream().anyMatch(closed -> closed.isAssignableFrom(type));
    }
}
