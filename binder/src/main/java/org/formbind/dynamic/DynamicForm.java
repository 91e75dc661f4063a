package org.formbind.dynamic;

import java.util.List;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.DeclaredMap;
import org.formbind.internal.shape.FieldDeclaration;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * A form whose fields are declared at run time. It is a map from each field's name to its typed value, in the declared order. Return one
 * from a {@code @ModelAttribute} method, or hold one in a property, and it is rendered and bound as a bean would be.
 *
 * <p>It always has exactly the declared keys. {@code put} and {@code putAll} convert a value to its field's type where they can, so text
 * and numbers from JSON load as they are. {@code putAll} skips a name that is not declared, and {@code put} throws.
 */
public final class DynamicForm extends DeclaredMap {

    private static final long serialVersionUID = 1L;

    private DynamicForm(List<FieldDeclaration> fields) {
        super(fields);
    }

    /**
     * Returns a form in which each field has its initial value.
     *
     * @throws IllegalArgumentException if two fields have one name
     */
    public static DynamicForm of(List<DynamicField> fields) {
        return new DynamicForm(fields.stream().map(DynamicField::declaration).toList());
    }

    /**
     * Returns the value of a field, or null if it has none. That of a list field is a {@code List}, and never null.
     *
     * @throws IllegalArgumentException if there is no such field, or its value is of another type
     */
    @SuppressWarnings("unchecked") // The value has been tested, against the wrapper of a primitive type.
    public <T> @Nullable T get(String name, Class<T> type) {
        Assert.isTrue(containsKey(name), () -> "The form has no field " + Quotes.of(name) + ". It has: " + keySet());
        Object value = get(name);
        Assert.isTrue(
                value == null || ClassUtils.isAssignableValue(type, value),
                () -> "The field " + Quotes.of(name) + " holds no " + type.getSimpleName() + ".");
        return (T) value;
    }
}
