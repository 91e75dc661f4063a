package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.formbind.internal.text.Codec;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.function.SingletonSupplier;

/** Works out the shapes of types for one {@code ConversionService}. The caches hold types, never anything posted. */
public final class Shapes {
    private static final Annotation[] NO_ANNOTATIONS = {};
    private static final Map<ConversionService, Shapes> BY_SERVICE = new ConcurrentReferenceHashMap<>();
    private static final Supplier<ConversionService> STOCK_SERVICE =
            SingletonSupplier.of(DefaultFormattingConversionService::new);

    private final ConversionService service;
    private final Map<Object, Shape> roots = new ConcurrentHashMap<>();
    private final Map<List<Object>, BeanShape> beans = new ConcurrentHashMap<>();

    private Shapes(ConversionService service) {
        this.service = service;
    }

    /** The shapes for a service, or for Spring's stock conversions where the application has none. */
    public static Shapes using(@Nullable ConversionService service) {
        return BY_SERVICE.computeIfAbsent(service == null ? STOCK_SERVICE.get() : service, Shapes::new);
    }

    public Shape of(Type type) {
        return roots.computeIfAbsent(type, unused -> create(ResolvableType.forType(type), NO_ANNOTATIONS));
    }

    public Shape of(MethodParameter parameter) {
        return roots.computeIfAbsent(
                parameter,
                unused -> create(ResolvableType.forMethodParameter(parameter), parameter.getParameterAnnotations()));
    }

    /** The shape of an actual value, which may be of a subclass of the declared type. */
    public Shape refine(Shape declared, @Nullable Object value) {
        if (value == null || value.getClass() == declared.type()) {
            return declared;
        }
        if (declared instanceof BeanShape bean) {
            Class<?> actual = userClass(value);
            return actual == bean.type() || isPlatformType(actual) ? bean : subclassOf(bean, actual);
        }
        return declared instanceof AnyShape ? of(generalClass(value)) : declared;
    }

    Shape create(ResolvableType type, Annotation[] annotations) {
        Class<?> raw = type.toClass();
        if (raw == Object.class) {
            return new AnyShape();
        }
        if (raw == Optional.class) {
            return new OptionalShape(create(type.getGeneric(0), annotations));
        }
        if (FileShape.covers(raw)) {
            return new FileShape(raw);
        }
        if (raw.isArray()) {
            return new ListShape(raw, create(type.getComponentType(), annotations));
        }
        if (raw == Iterable.class || Collection.class.isAssignableFrom(raw)) {
            return new ListShape(raw, inner(type, type.as(Iterable.class).getGeneric(0), annotations));
        }
        if (Map.class.isAssignableFrom(raw)) {
            ResolvableType map = type.asMap();
            return new MapShape(raw, key(map.getGeneric(0), annotations), inner(type, map.getGeneric(1), annotations));
        }
        if (Map.Entry.class.isAssignableFrom(raw) && isPlatformType(raw)) {
            ResolvableType entry = type.as(Map.Entry.class);
            return new EntryShape(
                    raw, create(entry.getGeneric(0), annotations), create(entry.getGeneric(1), annotations));
        }
        return scalarOrBean(type, annotations);
    }

    /** A collection class that holds its own kind would have no end. */
    private Shape inner(ResolvableType outer, ResolvableType inner, Annotation[] annotations) {
        return inner.toClass() == outer.toClass() && !outer.hasGenerics() && !isPlatformType(outer.toClass())
                ? new AnyShape()
                : create(inner, annotations);
    }

    private Shape scalarOrBean(ResolvableType type, Annotation[] annotations) {
        Class<?> raw = type.toClass();
        Codec codec = codec(type, annotations);
        if (raw.isEnum() || isPlatformType(raw) || BeanShape.isOutOfReach(raw)) {
            return ScalarShape.of(raw, codec);
        }
        BeanShape bean = annotations.length > 0 && codec.isCustom()
                ? new BeanShape(type, codec, this)
                : beans.computeIfAbsent(
                        List.of(raw, type.toString()),
                        unused -> new BeanShape(type, codec(type, NO_ANNOTATIONS), this));
        boolean opaque =
                bean.properties().stream().noneMatch(property -> property.isWritable() || property.isArgument());
        return opaque && codec.canRead() ? ScalarShape.of(raw, codec) : bean;
    }

    private BeanShape subclassOf(BeanShape declared, Class<?> actual) {
        return beans.computeIfAbsent(List.of(actual, declared), unused -> {
            ResolvableType type =
                    actual.getTypeParameters().length == declared.declared().getGenerics().length
                            ? ResolvableType.forClassWithGenerics(
                                    actual, declared.declared().getGenerics())
                            : ResolvableType.forClass(actual);
            return new BeanShape(type, codec(type, NO_ANNOTATIONS), this);
        });
    }

    /** A format on a map is meant for its values, unless the keys are dates. */
    private ScalarShape key(ResolvableType type, Annotation[] annotations) {
        ResolvableType declared = type.toClass() == Object.class ? ResolvableType.forClass(String.class) : type;
        Annotation[] formats = Arrays.stream(annotations)
                .filter(annotation -> annotation instanceof DateTimeFormat && declared.toClass() != Long.class)
                .toArray(Annotation[]::new);
        return ScalarShape.of(declared.toClass(), codec(declared, formats));
    }

    private Codec codec(ResolvableType type, Annotation[] annotations) {
        return new Codec(service, new TypeDescriptor(type, type.toClass(), annotations));
    }

    private static Class<?> generalClass(Object value) {
        for (Class<?> general : List.of(Map.class, Set.class, Collection.class, Map.Entry.class)) {
            if (general.isInstance(value)) {
                return general;
            }
        }
        return value instanceof Enum<?> constant ? constant.getDeclaringClass() : userClass(value);
    }

    private static Class<?> userClass(Object value) {
        Class<?> type = ClassUtils.getUserClass(value);
        return type.getName().contains("$HibernateProxy") ? requireNonNull(type.getSuperclass()) : type;
    }

    private static boolean isPlatformType(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
