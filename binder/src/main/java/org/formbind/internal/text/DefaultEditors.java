package org.formbind.internal.text;

import static java.util.Objects.requireNonNull;

import java.beans.PropertyEditor;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.propertyeditors.CharArrayPropertyEditor;
import org.springframework.beans.propertyeditors.PathEditor;
import org.springframework.beans.propertyeditors.PatternEditor;
import org.springframework.beans.propertyeditors.PropertiesEditor;
import org.springframework.beans.propertyeditors.TimeZoneEditor;
import org.springframework.beans.propertyeditors.ZoneIdEditor;

/**
 * Finds Spring's built-in {@code PropertyEditor} for a type that has no converter, such as {@code Path}. Those for streams, readers and
 * classes are left out: they would open whatever address or class a post names.
 */
final class DefaultEditors {
    private static final Map<Class<?>, Supplier<PropertyEditor>> SAFE = Map.of(
            char[].class, CharArrayPropertyEditor::new,
            Path.class, PathEditor::new,
            Pattern.class, PatternEditor::new,
            Properties.class, PropertiesEditor::new,
            ZoneId.class, ZoneIdEditor::new);

    private DefaultEditors() {}

    /** Makes the editors for a type, each for one use; null if there are none. An application's may be found by its name. */
    static @Nullable Supplier<PropertyEditor> of(Class<?> type, boolean convertible) {
        if (type == Locale.class) {
            return LocaleEditor::new;
        }
        if (TimeZone.class.isAssignableFrom(type)) {
            // Spring's converter reads a time zone, and none writes it.
            return TimeZoneEditor::new;
        }
        if (type == char[].class || (!convertible && SAFE.containsKey(type))) {
            return SAFE.get(type);
        }
        return convertible || BeanUtils.findEditorByConvention(type) == null
                ? null
                : () -> requireNonNull(BeanUtils.findEditorByConvention(type));
    }
}
