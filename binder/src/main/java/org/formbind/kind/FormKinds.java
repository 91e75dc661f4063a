package org.formbind.kind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the classes that may stand for an interface or a base class, where it is not sealed and has no
 * {@code @JsonSubTypes}. A post picks among them by their simple names. It goes on the type, or on a property or parameter
 * that holds the type.
 *
 * <pre>{@code
 * record Rendering(@FormKinds({Circle.class, Square.class}) List<Figure> figures) {}
 * }</pre>
 */
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface FormKinds {
    /** The classes, in the order of their add buttons. */
    Class<?>[] value();
}
