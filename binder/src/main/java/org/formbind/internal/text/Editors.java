package org.formbind.internal.text;

import java.beans.PropertyEditor;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.formbind.internal.name.ErrorPaths;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.beans.PropertyEditorRegistrySupport;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/** The property editors and formatters that {@code @InitBinder} methods registered. */
public final class Editors {
    /** Spring tries a path with every choice of its subscripts left out, which doubles the work for each. */
    private static final int MOST_SUBSCRIPTS = 6;

    /** Spring has no public way to ask whether any editor is registered. Without one, each field is looked up. */
    private static final @Nullable Method REGISTRY_OF_BINDER =
            open(ReflectionUtils.findMethod(DataBinder.class, "getPropertyEditorRegistry"));

    private static final @Nullable Field BY_TYPE =
            open(ReflectionUtils.findField(PropertyEditorRegistrySupport.class, "customEditors"));
    private static final @Nullable Field BY_PATH =
            open(ReflectionUtils.findField(PropertyEditorRegistrySupport.class, "customEditorsForPath"));

    private final PropertyEditorRegistry registry;

    private Editors(PropertyEditorRegistry registry) {
        this.registry = registry;
    }

    /** The editors of a registry, or null if it has none. */
    public static @Nullable Editors of(@Nullable PropertyEditorRegistry registry) {
        Object holder = registry instanceof DataBinder && REGISTRY_OF_BINDER != null
                ? ReflectionUtils.invokeMethod(REGISTRY_OF_BINDER, registry)
                : registry;
        boolean none =
                holder instanceof PropertyEditorRegistrySupport && isUnset(BY_TYPE, holder) && isUnset(BY_PATH, holder);
        return registry == null || none ? null : new Editors(registry);
    }

    public PropertyEditorRegistry registry() {
        return registry;
    }

    public @Nullable PropertyEditor find(Class<?> type, String path) {
        boolean few = StringUtils.countOccurrencesOf(path, "[") <= MOST_SUBSCRIPTS;
        return registry.findCustomEditor(type, few ? path : ErrorPaths.withoutSubscripts(path));
    }

    /** The editor that reads and writes a map's keys. It must not trim a text key, which has to return exactly. */
    public @Nullable PropertyEditor findForKey(Class<?> type, @Nullable Codec codec) {
        return codec == null || codec.kind() == ScalarKind.OTHER ? registry.findCustomEditor(type, null) : null;
    }

    private static boolean isUnset(@Nullable Field field, Object holder) {
        return field != null && ReflectionUtils.getField(field, holder) == null;
    }

    private static <T extends AccessibleObject> @Nullable T open(@Nullable T member) {
        return member != null && member.trySetAccessible() ? member : null;
    }
}
