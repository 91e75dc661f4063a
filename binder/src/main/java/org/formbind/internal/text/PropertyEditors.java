package org.formbind.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.beans.PropertyEditor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.reflection.Reflection;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.beans.PropertyEditorRegistrySupport;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/**
 * The property editors and formatters that {@code @InitBinder} methods registered.
 *
 * @param paths those for which editors are registered; null where they cannot be read
 */
public record PropertyEditors(
        PropertyEditorRegistry registry, @Nullable Collection<?> paths) {
    /** Spring tries a path with every choice of its subscripts left out, which doubles the work for each. */
    private static final int MOST_SUBSCRIPTS = 6;

    /** Spring has no public way to ask whether any editor is registered. Without one, each field is looked up. */
    private static final @Nullable Method REGISTRY_OF_BINDER =
            Reflection.method(DataBinder.class, "getPropertyEditorRegistry");

    private static final @Nullable Field BY_TYPE =
            Reflection.field(PropertyEditorRegistrySupport.class, "customEditors");
    private static final @Nullable Field BY_PATH =
            Reflection.field(PropertyEditorRegistrySupport.class, "customEditorsForPath");

    private static final @Nullable Field DELETED = Reflection.field(StringTrimmerEditor.class, "charsToDelete");

    /** The editors of a registry, or null if it has none. */
    public static @Nullable PropertyEditors of(@Nullable PropertyEditorRegistry registry) {
        Object support = registry instanceof DataBinder && REGISTRY_OF_BINDER != null
                ? ReflectionUtils.invokeMethod(REGISTRY_OF_BINDER, registry)
                : registry;
        boolean none = support instanceof PropertyEditorRegistrySupport
                && isUnset(BY_TYPE, support)
                && isUnset(BY_PATH, support);
        return registry == null || none ? null : new PropertyEditors(registry, pathsOf(support));
    }

    /**
     * Whether an editor is Spring's trimmer and no more. It has nothing to do for most texts, and any editor takes a lock for each
     * text that it is given.
     */
    public static boolean onlyTrims(@Nullable PropertyEditor editor) {
        return editor != null && editor.getClass() == StringTrimmerEditor.class && isUnset(DELETED, editor);
    }

    /**
     * What an editor makes of a text.
     *
     * @throws IllegalArgumentException whatever the editor throws
     */
    public static @Nullable Object read(PropertyEditor editor, String text) {
        try {
            editor.setAsText(text);
            return editor.getValue();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static String write(PropertyEditor editor, @Nullable Object value) {
        editor.setValue(value);
        return requireNonNullElse(editor.getAsText(), "");
    }

    /** Whether the editor for a value may depend on its path at all. */
    public boolean dependOnPaths() {
        return paths == null || !paths.isEmpty();
    }

    /** Whether two rows of one collection may have different editors. */
    public boolean dependOnSubscripts() {
        return paths == null || paths.stream().anyMatch(path -> path.toString().contains("["));
    }

    private static @Nullable Collection<?> pathsOf(@Nullable Object support) {
        if (BY_PATH == null || !(support instanceof PropertyEditorRegistrySupport)) {
            return null;
        }
        return ReflectionUtils.getField(BY_PATH, support) instanceof Map<?, ?> byPath ? byPath.keySet() : List.of();
    }

    public @Nullable PropertyEditor find(Class<?> type, String path) {
        if (!dependOnPaths()) {
            return registry.findCustomEditor(type, null);
        }
        boolean few = StringUtils.countOccurrencesOf(path, "[") <= MOST_SUBSCRIPTS;
        try {
            return registry.findCustomEditor(type, few ? path : ErrorPaths.withoutSubscripts(path));
        } catch (BeansException e) {
            // Spring 7.1 cannot parse every key.
            return registry.findCustomEditor(type, null);
        }
    }

    /** The editor that reads and writes a map's keys. It must not trim a text key, which has to return exactly. */
    public @Nullable PropertyEditor findForKey(Class<?> type, @Nullable TextCodec codec) {
        return codec == null || codec.kind() == ScalarKind.OTHER ? registry.findCustomEditor(type, null) : null;
    }

    private static boolean isUnset(@Nullable Field field, Object support) {
        return field != null && ReflectionUtils.getField(field, support) == null;
    }
}
