package org.formbind.internal.text;

import java.lang.reflect.Method;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.GenericConversionService;
import org.springframework.util.ReflectionUtils;

/** Tells Spring's stock conversions, which Formbind may shorten, from an application's own, which it must call. */
final class Conversions {

    static final TypeDescriptor STRING = TypeDescriptor.valueOf(String.class);

    /** The service has no public way to ask which converter it would use. Without one, all count as the application's. */
    private static final @Nullable Method GET_CONVERTER = findGetConverter();

    private static final Pattern STOCK = Pattern.compile(
            "^NO_OP$|(^|: )org\\.springframework\\.(core\\.convert\\.support|format\\.datetime\\.standard|boot\\.convert)\\.");

    private Conversions() {}

    static boolean isCustom(ConversionService service, TypeDescriptor from, TypeDescriptor to) {
        if (!service.canConvert(from, to)) {
            return false;
        }
        if (GET_CONVERTER == null || !(service instanceof GenericConversionService)) {
            return true;
        }
        return !STOCK.matcher(String.valueOf(ReflectionUtils.invokeMethod(GET_CONVERTER, service, from, to)))
                .find();
    }

    private static @Nullable Method findGetConverter() {
        Method method = ReflectionUtils.findMethod(
                GenericConversionService.class, "getConverter", TypeDescriptor.class, TypeDescriptor.class);
        return method != null && method.trySetAccessible() ? method : null;
    }
}
