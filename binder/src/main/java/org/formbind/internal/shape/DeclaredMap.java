package org.formbind.internal.shape;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.name.Quotes;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.Assert;

/** A map with a fixed set of declared fields. Its shape is that of a bean, with a property for each field. */
public abstract class DeclaredMap extends AbstractMap<String, @Nullable Object> implements Serializable, Cloneable {

    private static final long serialVersionUID = 1L;

    private final Map<String, FieldDeclaration> fields = new LinkedHashMap<>();
    private Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** The shape is kept here and in no cache, so that it goes with its form. */
    private transient volatile Map.@Nullable Entry<Shapes, BeanShape> shape;

    protected DeclaredMap(List<FieldDeclaration> declared) {
        for (FieldDeclaration field : declared) {
            Assert.isNull(
                    fields.put(field.name(), field),
                    () -> "Two fields are called " + Quotes.of(field.name()) + ". Give each its own name.");
            values.put(field.name(), field.convert(field.get(FieldDeclaration.Rule.INITIAL)));
        }
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        return values.get(name);
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return values.containsKey(name);
    }

    @Override
    public @Nullable Object put(String name, @Nullable Object value) {
        FieldDeclaration field = fields.get(name);
        Assert.isTrue(field != null, () -> "The form has no field " + Quotes.of(name) + ". Declare it first.");
        return values.put(name, requireNonNull(field).convert(value));
    }

    @Override
    public void putAll(Map<? extends String, ? extends @Nullable Object> stored) {
        fields.keySet().stream().filter(stored::containsKey).forEach(name -> put(name, stored.get(name)));
    }

    /** Empties each field, and keeps its key. */
    @Override
    public void clear() {
        fields.keySet().forEach(name -> put(name, null));
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
        return Collections.unmodifiableMap(values).entrySet();
    }

    BeanShape shapeIn(Shapes shapes) {
        Map.Entry<Shapes, BeanShape> known = shape;
        if (known == null || !known.getKey().equals(shapes)) {
            List<Property> properties = new ArrayList<>();
            fields.values().forEach(field -> properties.add(propertyFor(field, properties.size(), shapes)));
            known = Map.entry(shapes, new BeanShape(ResolvableType.forClass(getClass()), null, null, properties));
            shape = known;
        }
        return known.getValue();
    }

    private Property propertyFor(FieldDeclaration field, int position, Shapes shapes) {
        String name = field.name();
        Shape single = shapes.of(field.type());
        Shape whole = field.list() ? new ListShape(List.class, single, null) : single;
        Accessors.Reader reader = form -> ((DeclaredMap) form).get(name);
        Accessors.Writer writer = (form, value) -> ((DeclaredMap) form).put(name, value);
        return new Property(
                name, FieldNames.forDeclared(name, fields.keySet()), position, field, () -> whole, reader, writer);
    }

    /** Another map with the same fields and values. */
    DeclaredMap copy() {
        try {
            DeclaredMap copy = (DeclaredMap) clone();
            copy.values = new LinkedHashMap<>(values);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
