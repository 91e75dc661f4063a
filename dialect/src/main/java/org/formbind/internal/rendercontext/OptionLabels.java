package org.formbind.internal.rendercontext;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.shape.BeanShape;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Proxies;
import org.formbind.internal.shape.Shapes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Finds a text for an object that is offered as an option. It is never that of {@code Object.toString}. */
final class OptionLabels {
    private static final List<String> USUAL_PROPERTIES = List.of("name", "title", "label");

    private static final ClassValue<Boolean> HAS_OWN_TO_STRING = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return requireNonNull(ReflectionUtils.findMethod(type, "toString")).getDeclaringClass() != Object.class;
        }
    };

    private OptionLabels() {}

    static String of(Object option) {
        BeanShape bean = HAS_OWN_TO_STRING.get(Proxies.userClass(option))
                ? null
                : Shapes.using(null).beanOf(option);
        if (bean == null) {
            return option.toString();
        }
        return Stream.concat(USUAL_PROPERTIES.stream().map(bean::property), Stream.of(bean.id(), bean.property("id")))
                .flatMap(property -> Stream.ofNullable(property == null ? null : property.get(option)))
                .map(Object::toString)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse(bean.type().getSimpleName());
    }

    /** The value of the property that the author named. Dots may lead to it. */
    static String from(Object option, String path, Locale locale) {
        Object value = option;
        for (String name : path.strip().split("\\.", -1)) {
            if (value == null) {
                return "";
            }
            Property property = Shapes.propertyOf(value, name);
            value = property != null ? property.get(value) : fromGetter(value, name, locale);
        }
        return value == null ? "" : of(value);
    }

    /** For an enum or a class of the JDK. A getter that takes a locale, as {@code getDisplayName} may, gets that of the page. */
    private static @Nullable Object fromGetter(Object option, String name, Locale locale) {
        Class<?> type = option instanceof Enum<?> constant ? constant.getDeclaringClass() : option.getClass();
        for (Object[] arguments : new Object[][] {{locale}, {}}) {
            for (String getter : List.of("get" + StringUtils.capitalize(name), name)) {
                Method method = ClassUtils.getMethodIfAvailable(
                        type, getter, arguments.length == 0 ? new Class<?>[0] : new Class<?>[] {Locale.class});
                if (method != null
                        && method.getReturnType() != void.class
                        && !Modifier.isStatic(method.getModifiers())) {
                    Method reachable = ClassUtils.getPubliclyAccessibleMethodIfPossible(method, type);
                    reachable.trySetAccessible();
                    return ReflectionUtils.invokeMethod(reachable, option, arguments);
                }
            }
        }
        Field field = ReflectionUtils.findField(type, name);
        if (field != null && Modifier.isPublic(field.getModifiers()) && field.trySetAccessible()) {
            return ReflectionUtils.getField(field, option);
        }
        throw new TemplateMistake(
                "An option or key is a " + Proxies.userClass(option).getSimpleName() + ", which has no property "
                        + Quotes.of(name) + ". Correct option-label or key-label.");
    }
}
