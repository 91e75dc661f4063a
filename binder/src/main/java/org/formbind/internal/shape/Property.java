package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** One property of a bean or record. Its shape is worked out on first use, so that types can be recursive. */
public final class Property {
    private final PropertyMembers members;
    private final int position;
    private final String fieldName;
    private final Annotation[] annotations;
    private final Accessors.@Nullable Reader reader;
    private final Accessors.@Nullable Writer writer;
    private final Supplier<Shape> shaping;
    private final Mapping mapping;
    private final Class<?> owner;
    private final boolean argument;

    private final boolean throughField;
    private final boolean closedToJson;

    /** Whether its type is one that no post may reach, such as a class loader. */
    final boolean outOfReach;

    private final @Nullable FieldDeclaration declaration;

    /** Threads may race to fill this, which is harmless: shapes are immutable. */
    private @Nullable Shape shape;

    Property(Class<?> owner, PropertyMembers members, int position, ResolvableType type, Shapes shapes) {
        this.owner = owner;
        this.declaration = null;
        this.throughField = members.reader() instanceof Field || members.writer() instanceof Field;
        this.closedToJson = JsonAnnotations.isClosed(owner, members, type.toClass());
        this.outOfReach = BeanShape.isOutOfReach(type.toClass());
        this.members = members;
        this.position = position;
        this.argument = members.argument() != null;
        this.annotations = members.annotations();
        this.fieldName = members.fieldName();
        this.reader = Accessors.reader(members.reader());
        this.writer = Accessors.writer(members.writer());
        this.mapping = Mappings.of(owner, members.name(), annotations);
        this.shaping = mapping.version()
                ? () -> VersionShapes.of(type.toClass(), shapes.service())
                : () -> shapes.create(type, annotations);
    }

    /** For a value that no Java member stands for. With no {@code writer}, its owner takes it when it is created. */
    Property(
            String name,
            String fieldName,
            int position,
            @Nullable FieldDeclaration declaration,
            Supplier<Shape> shaping,
            Accessors.Reader reader,
            Accessors.@Nullable Writer writer) {
        this.owner = Object.class;
        this.declaration = declaration;
        this.throughField = false;
        this.closedToJson = false;
        this.outOfReach = false;
        this.members = new PropertyMembers(name, null, null, null, null, false);
        this.position = position;
        this.argument = writer == null;
        this.annotations = new Annotation[0];
        this.fieldName = fieldName;
        this.reader = reader;
        this.writer = writer;
        this.mapping = Mapping.PLAIN;
        this.shaping = shaping;
    }

    /** Null unless the property is declared at run time. */
    public @Nullable FieldDeclaration declaration() {
        return declaration;
    }

    /** The name in Java and in an error's path. */
    public String name() {
        return members.name();
    }

    /** The name on the form, which {@code @BindParam} can change. */
    public String fieldName() {
        return fieldName;
    }

    /** The place among the bean's properties. The constructor's parameters come first. */
    public int position() {
        return position;
    }

    public Shape shape() {
        Shape known = shape;
        if (known == null) {
            known = shaping.get();
            shape = known;
        }
        return known;
    }

    public Mapping mapping() {
        return mapping;
    }

    public List<Annotation> annotations() {
        return List.of(annotations);
    }

    /** Whether it has an annotation with this simple name. */
    public boolean has(String annotation) {
        return Mapping.has(annotations, annotation);
    }

    public @Nullable AnnotatedType annotatedType() {
        return members.annotatedType();
    }

    public boolean isArgument() {
        return argument;
    }

    public boolean isWritable() {
        return writer != null;
    }

    public @Nullable MethodParameter argument() {
        return members.argument();
    }

    public boolean isClosedToJson() {
        return closedToJson;
    }

    /** Whether a post can change it. With no setter, a collection or bean is changed in place. */
    public boolean isBindable() {
        return writer != null || isArgument() || shape().row() != null || shape().asBean() != null;
    }

    /** Whether it is part of the object's state, and not worked out anew by its getter each time. */
    public boolean isHeldBy(@Nullable Object bean) {
        if (writer != null || isArgument() || members.field() != null) {
            return isBindable();
        }
        try {
            Object value = bean == null || !isBindable() ? null : get(bean);
            return value != null && value == get(requireNonNull(bean)) && !isConstant(value);
        } catch (RefusedValue e) {
            return false;
        }
    }

    /** A getter that works out an empty collection may return a shared one. */
    private static boolean isConstant(Object value) {
        return value.getClass().getName().matches("java\\.util\\.(Immutable)?Collections\\$.*");
    }

    /** The fields of a proxy are empty, and it lacks the properties of a subclass. */
    private Object receiver(Object bean) {
        return bean.getClass() == owner || (!throughField && owner.isInstance(bean)) ? bean : Proxies.real(bean);
    }

    public @Nullable Object get(Object bean) {
        try {
            Object value = reader == null ? null : reader.read(receiver(bean));
            return value instanceof Optional && shape().sort() != Shape.Sort.OPTIONAL ? Shape.unwrap(value) : value;
        } catch (Throwable thrown) {
            throw RefusedValue.of(thrown);
        }
    }

    /** The same, but null where the getter throws. */
    public @Nullable Object getIfReadable(Object bean) {
        try {
            return get(bean);
        } catch (RefusedValue e) {
            return null;
        }
    }

    public void set(Object bean, @Nullable Object value) {
        try {
            requireNonNull(writer).write(receiver(bean), value);
        } catch (Throwable thrown) {
            throw RefusedValue.of(thrown);
        }
    }

    /** Its other name, where it is a {@code boolean isDone}. */
    String alias() {
        Field field = members.field();
        if (isArgument() && fieldName.matches("is\\p{Lu}.*") && members.getter() != null && !owner.isRecord()) {
            return StringUtils.uncapitalize(fieldName.substring(2));
        }
        return field == null || isArgument() ? fieldName : field.getName();
    }

    /** Whether a post can change it and it is kept in a field, so that its getter computes nothing. */
    public boolean isState() {
        return writer != null || isArgument() || (members.field() != null && isBindable());
    }
}
