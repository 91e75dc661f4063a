package org.formbind.internal.shape;

import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import org.formbind.internal.text.TextCodec;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.convert.support.GenericConversionService;

/** Writes a {@code @Version} with every digit. A display format would drop the part of a timestamp that tells two saves apart. */
final class VersionShapes {
    private static final Map<Class<?>, Function<String, Object>> READERS = Map.of(
            byte[].class, Base64.getDecoder()::decode,
            Timestamp.class, text -> Timestamp.from(Instant.parse(text)),
            Date.class, text -> Timestamp.from(Instant.parse(text)),
            Instant.class, Instant::parse,
            LocalDateTime.class, LocalDateTime::parse,
            OffsetDateTime.class, OffsetDateTime::parse,
            ZonedDateTime.class, ZonedDateTime::parse);

    private VersionShapes() {}

    /** {@code application} reads what a hidden {@code th:field} posts, which is in its display format. */
    static Shape of(Class<?> type, ConversionService application) {
        Function<String, Object> reader = READERS.get(type);
        ConversionService service =
                reader == null ? DefaultConversionService.getSharedInstance() : conversions(type, reader, application);
        return Shape.scalar(type, new TextCodec(service, TypeDescriptor.valueOf(type)));
    }

    private static <T> ConversionService conversions(
            Class<T> type, Function<String, Object> reader, ConversionService application) {
        GenericConversionService exact = new GenericConversionService();
        exact.addConverter(type, String.class, VersionShapes::write);
        exact.addConverter(String.class, type, text -> {
            try {
                return type.cast(reader.apply(text));
            } catch (DateTimeException notExact) {
                return application.convert(text, type);
            }
        });
        return exact;
    }

    private static String write(Object version) {
        return version instanceof byte[] bytes
                ? Base64.getEncoder().encodeToString(bytes)
                : version instanceof Date date ? date.toInstant().toString() : version.toString();
    }
}
