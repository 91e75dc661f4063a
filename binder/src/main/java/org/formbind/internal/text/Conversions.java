package org.formbind.internal.text;

import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.internal.reflection.Reflection;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.i18n.SimpleLocaleContext;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells Spring's built-in converters from an application's own. Formbind may read a value itself in place of the
 * former, and always calls the latter.
 */
final class Conversions {
    static final TypeDescriptor STRING = TypeDescriptor.valueOf(String.class);

    /** The service has no public way to ask which converter it would use. */
    private static final @Nullable Method GET_CONVERTER = Reflection.method(
            GenericConversionService.class, "getConverter", TypeDescriptor.class, TypeDescriptor.class);

    /** Boot wraps an application's lambda beans in adapters of its own. */
    private static final Pattern SPRINGS_OWN = Pattern.compile("^NO_OP$|(^|: )org\\.springframework\\."
            + "(core\\.convert\\.support|format\\.datetime\\.standard|boot\\.convert)\\.(?![\\w$]*BeanAdapter)");

    private static final Supplier<ConversionService> UNCONFIGURED =
            SingletonSupplier.of(DefaultFormattingConversionService::new);

    /** Whose conversion applies. */
    enum Owner {
        SPRING,
        APPLICATION,
        /** The service cannot be looked into, so it is asked first and Formbind reads what it refuses. */
        UNKNOWN
    }

    private Conversions() {}

    static Owner ownerOf(ConversionService service, TypeDescriptor from, TypeDescriptor to) {
        if (!service.canConvert(from, to)) {
            return Owner.SPRING;
        }
        if (GET_CONVERTER == null || !(service instanceof GenericConversionService)) {
            return Owner.UNKNOWN;
        }
        String converter = String.valueOf(ReflectionUtils.invokeMethod(GET_CONVERTER, service, from, to));
        return SPRINGS_OWN.matcher(converter).find() ? Owner.SPRING : Owner.APPLICATION;
    }

    /** A format such as {@code spring.mvc.format.date} goes into Spring's own converter, and shows only in its output. */
    static boolean hasGlobalFormat(ConversionService service, Class<?> type) {
        Object sample = TimeText.readFixed(TimeText.sampleFor(type), type);
        if (sample == null || !service.canConvert(type, String.class)) {
            return false;
        }
        LocaleContext before = LocaleContextHolder.getLocaleContext();
        try {
            // A declared pattern may be one locale's own, but not that of two.
            return Stream.of(Locale.US, Locale.GERMANY).anyMatch(locale -> {
                LocaleContextHolder.setLocaleContext(new SimpleLocaleContext(locale));
                String text = service.convert(sample, String.class);
                return !sample.toString().equals(text)
                        && !Objects.equals(text, UNCONFIGURED.get().convert(sample, String.class));
            });
        } catch (ConversionException e) {
            return true;
        } finally {
            LocaleContextHolder.setLocaleContext(before);
        }
    }
}
