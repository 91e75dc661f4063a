package org.formbind;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a handler's parameter from the request's fields, files or JSON. It stands where {@code @ModelAttribute} would:
 * an attribute of the same name in the model is bound into, {@code @Valid} and {@code @InitBinder} apply, and a
 * {@code BindingResult} may follow.
 *
 * <pre>{@code
 * String save(@Valid @BindForm Shop shop, BindingResult result)
 * String run(@BindForm Map<String, String> parameters)
 * }</pre>
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface BindForm {

    /**
     * The name of the model attribute. By default a bean is named after its class, as with {@code @ModelAttribute}, and
     * a map, collection, array or entry after the parameter.
     */
    String value() default "";

    /**
     * Whether a post may change only what its page offered, as in {@code @BindForm(sealed = false)} for a JSON endpoint. Left
     * out, the setting {@code formbind.sealed} decides.
     */
    boolean[] sealed() default {};
}
