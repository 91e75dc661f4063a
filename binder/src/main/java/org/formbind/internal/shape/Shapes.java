package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.formbind.internal.text.TextCodec;
import org.formbind.internal.text.ValueClass;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DirectFieldBindingResult;

/** Works out the shapes of types for one {@code ConversionService}. The caches hold types, never anything posted. */
public final class Shapes {
    private static final Annotation[] NO_ANNOTATIONS = {};

    /** They are known by name, since the core knows no servlet. */
    private static final Set<String> FILE_TYPES =
            Set.of("org.springframework.web.multipart.MultipartFile", "jakarta.servlet.http.Part");

    /** A bound such as {@code T extends Comparable<T>} has no end. */
    private static final int DEEPEST_GENERICS = 12;

    private static final Map<ConversionService, Shapes> BY_SERVICE = new ConcurrentReferenceHashMap<>();
    private static final Supplier<ConversionService> DEFAULT_SERVICE =
            SingletonSupplier.of(DefaultFormattingConversionService::new);

    private final ConversionService service;
    private final Map<Object, Shape> roots = new ConcurrentHashMap<>();
    private final Map<List<Object>, BeanShape> beans = new ConcurrentHashMap<>();

    private final boolean direct;
    private final Supplier<Shapes> withFieldAccess;

    private Shapes(ConversionService service, boolean direct) {
        this.service = service;
        this.direct = direct;
        this.withFieldAccess = SingletonSupplier.of(() -> direct ? this : new Shapes(service, true));
    }

    /** The shapes for a service, or for Spring's own conversions where the application has none. */
    public static Shapes using(@Nullable ConversionService service) {
        return BY_SERVICE.computeIfAbsent(
                service == null ? DEFAULT_SERVICE.get() : service, known -> new Shapes(known, false));
    }

    /** The shapes that fit a binder's result, which tells whether it reaches fields directly. */
    public Shapes fitting(@Nullable BindingResult result) {
        return result instanceof DirectFieldBindingResult ? withFieldAccess.get() : this;
    }

    public ConversionService service() {
        return service;
    }

    boolean isDirect() {
        return direct;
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
        if (value instanceof DeclaredMap form && declared.row() == null) {
            return form.shapeIn(this);
        }
        boolean exact = value == null || (value.getClass() == declared.type() && declared.sort() != Shape.Sort.KINDS);
        return exact ? declared : declared.refine(requireNonNull(value), this);
    }

    /** The id of a form object as text; null if it has none yet, or if its class has no id. */
    public @Nullable String identityOf(@Nullable Object value) {
        BeanShape bean = value == null || isPlatformType(value.getClass()) ? null : beanOf(value);
        // An object that gives itself an id has another on each request, until it is stored.
        return bean == null || (bean.assignsOwnId() && !Mappings.isManaged(value)) ? null : bean.identityOf(value);
    }

    /** Compares two values as a user would. A database adds and drops trailing zeros, and an entity is the same as its proxy or copy. */
    public boolean areSame(@Nullable Object one, @Nullable Object other) {
        if (one instanceof BigDecimal number && other instanceof BigDecimal otherNumber) {
            return number.compareTo(otherNumber) == 0;
        }
        String id = identityOf(one);
        return Objects.deepEquals(one, other) || (id != null && id.equals(identityOf(other)));
    }

    /** The properties of any object; null if it is no bean. */
    public @Nullable BeanShape beanOf(@Nullable Object value) {
        return refine(AnyShape.ANY, value).asBean();
    }

    /** A property of any object, by its name; null if it has none. */
    public static @Nullable Property propertyOf(@Nullable Object value, String name) {
        BeanShape bean = using(null).beanOf(value);
        return bean == null ? null : bean.property(name);
    }

    Shape create(ResolvableType type, Annotation[] annotations) {
        Class<?> raw = type.toClass();
        if (raw == Object.class) {
            return AnyShape.ANY;
        }
        if (raw == Optional.class) {
            return new Shape(Shape.Sort.OPTIONAL, raw, null, create(type.getGeneric(0), annotations));
        }
        if (FILE_TYPES.contains(raw.getName())) {
            return new Shape(Shape.Sort.FILE, raw, null, null);
        }
        if (raw.isArray()) {
            return new ListShape(raw, create(type.getComponentType(), annotations), whole(type));
        }
        if (raw == Iterable.class || Collection.class.isAssignableFrom(raw)) {
            return new ListShape(raw, inner(type, type.as(Iterable.class).getGeneric(0), annotations), whole(type));
        }
        if (DeclaredMap.class.isAssignableFrom(raw)) {

            // Only an instance knows its properties.
            return new BeanShape(type, null, null, List.of());
        }
        if (Map.class.isAssignableFrom(raw)) {
            ResolvableType map = type.asMap();
            Shape value = raw == Properties.class ? of(String.class) : inner(type, map.getGeneric(1), annotations);
            return new MapShape(raw, key(map.getGeneric(0), annotations), value, whole(type));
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
                ? AnyShape.ANY
                : create(inner, annotations);
    }

    /** How one text fills a whole collection, where that is not Spring's splitting at commas. */
    private @Nullable TextCodec whole(ResolvableType type) {
        TextCodec codec = codec(type, NO_ANNOTATIONS);
        return codec.isCustom() || type.toClass() == char[].class || type.toClass() == Properties.class ? codec : null;
    }

    private Shape scalarOrBean(ResolvableType type, Annotation[] annotations) {
        Shape plain = withoutKinds(type, annotations);
        if (!(plain instanceof BeanShape base)) {
            return plain;
        }
        List<KindsShape.Kind> kinds = new ArrayList<>();
        DeclaredKinds.of(base.type(), annotations).forEach((kind, names) -> {
            Supplier<Shape> shaping =
                    () -> kind == base.type() ? base : kind.isEnum() ? of(kind) : subclassOf(base, kind);
            kinds.add(new KindsShape.Kind(base.type(), names, kind, SingletonSupplier.of(shaping)));
        });
        return kinds.isEmpty() ? base : new KindsShape(base, List.copyOf(kinds));
    }

    private Shape withoutKinds(ResolvableType type, Annotation[] annotations) {
        Class<?> raw = type.toClass();
        TextCodec codec = codec(type, annotations);
        if (raw.isEnum() || isPlatformType(raw) || BeanShape.isOutOfReach(raw) || ValueClass.of(raw) != null) {
            return Shape.scalar(raw, codec);
        }
        BeanShape bean = annotations.length > 0 && codec.isCustom()
                ? BeanShape.of(type, codec, this)
                : beans.computeIfAbsent(
                        keyOf(type, DEEPEST_GENERICS), unused -> BeanShape.of(type, codec(type, NO_ANNOTATIONS), this));
        boolean opaque =
                bean.properties().stream().noneMatch(property -> property.isWritable() || property.isArgument());
        // An entity with no setters is still chosen by its id.
        boolean chosenById = bean.id() != null && codec.isCustom();
        return opaque && codec.canRead() && !chosenById ? Shape.scalar(raw, codec) : bean;
    }

    /** The classes of a type and its arguments. Their names are not enough: a restart loads the same ones anew. */
    private static List<Object> keyOf(ResolvableType type, int depth) {
        List<Object> key = new ArrayList<>(List.of(type.toClass()));
        if (depth > 0) {
            (type.isArray() ? Stream.of(type.getComponentType()) : Arrays.stream(type.getGenerics()))
                    .forEach(argument -> key.add(keyOf(argument, depth - 1)));
        }
        return key;
    }

    BeanShape subclassOf(BeanShape declared, Class<?> actual) {
        return beans.computeIfAbsent(List.of(actual, declared), unused -> {
            ResolvableType type =
                    actual.getTypeParameters().length == declared.declared().getGenerics().length
                            ? ResolvableType.forClassWithGenerics(
                                    actual, declared.declared().getGenerics())
                            : ResolvableType.forClass(actual);
            return BeanShape.of(type, codec(type, NO_ANNOTATIONS), this);
        });
    }

    /** A format on a map is meant for its values, unless the keys are dates. */
    private Shape key(ResolvableType type, Annotation[] annotations) {
        ResolvableType declared = type.toClass() == Object.class ? ResolvableType.forClass(String.class) : type;
        Annotation[] formats = Arrays.stream(annotations)
                .filter(annotation -> annotation instanceof DateTimeFormat && declared.toClass() != Long.class)
                .toArray(Annotation[]::new);
        return Shape.scalar(declared.toClass(), codec(declared, formats));
    }

    private TextCodec codec(ResolvableType type, Annotation[] annotations) {
        return new TextCodec(service, new TypeDescriptor(type, type.toClass(), annotations));
    }

    public static boolean isPlatformType(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
