package org.formbind.internal.initbinder;

import java.lang.reflect.Method;
import java.util.List;
import org.formbind.internal.text.PropertyEditors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.BindingErrorProcessor;
import org.springframework.validation.DataBinder;
import org.springframework.validation.DefaultBindingErrorProcessor;
import org.springframework.validation.MessageCodesResolver;
import org.springframework.web.bind.support.BindParamNameResolver;

/**
 * The settings of the application's {@code DataBinder}, as its {@code @InitBinder} methods left them.
 *
 * @param errorProcessor null for Spring's own
 * @param names null where {@code @BindParam} alone renames a constructor's parameters
 * @param growsPaths whether a post may put a new object where there is a null
 * @param ignoresInvalid whether a field below a null that stays null is ignored, and not reported
 * @param growth the size past which a post may not grow a list
 * @param deepest the most properties in one path
 */
public record BinderRules(
        @Nullable AllowedFields allowedFields,
        List<String> required,
        @Nullable PropertyEditors editors,
        @Nullable MessageCodesResolver codes,
        @Nullable BindingErrorProcessor errorProcessor,
        DataBinder.@Nullable NameResolver names,
        boolean growsPaths,
        boolean ignoresInvalid,
        boolean refusesUnknown,
        int growth,
        int deepest) {
    public static final BinderRules NONE = new BinderRules(
            null, List.of(), null, null, null, null, true, false, false, Integer.MAX_VALUE, Integer.MAX_VALUE);

    /** Spring 7.1 added this setting. */
    private static final @Nullable Method MAX_DEPTH =
            ReflectionUtils.findMethod(DataBinder.class, "getMaxNestedPathDepth");

    private static final DataBinder UNTOUCHED = new DataBinder(null);
    private static final int USUAL_DEPTH = depthOf(UNTOUCHED);

    /** A limit that the application left at Spring's default gives way to Formbind's own. */
    public static BinderRules of(DataBinder binder) {
        String[] required = binder.getRequiredFields();
        DataBinder.NameResolver names = binder.getNameResolver();
        int growth = binder.getAutoGrowCollectionLimit();
        int depth = depthOf(binder);
        return new BinderRules(
                AllowedFields.of(binder),
                required == null ? List.of() : List.of(required),
                PropertyEditors.of(binder),
                binder.getBindingResult() instanceof AbstractBindingResult result
                        ? result.getMessageCodesResolver()
                        : null,
                binder.getBindingErrorProcessor().getClass() == DefaultBindingErrorProcessor.class
                        ? null
                        : binder.getBindingErrorProcessor(),
                names instanceof BindParamNameResolver ? null : names,
                binder.isAutoGrowNestedPaths(),
                binder.isIgnoreInvalidFields(),
                !binder.isIgnoreUnknownFields(),
                growth == UNTOUCHED.getAutoGrowCollectionLimit() ? Integer.MAX_VALUE : growth,
                depth == USUAL_DEPTH ? Integer.MAX_VALUE : depth);
    }

    boolean dependOnPaths() {
        return allowedFields != null || !required.isEmpty() || editors != null;
    }

    boolean dependOnSubscripts() {
        return (allowedFields != null && allowedFields.dependsOnSubscripts())
                || required.stream().anyMatch(path -> path.contains("["))
                || (editors != null && editors.dependOnSubscripts());
    }

    private static int depthOf(DataBinder binder) {
        return MAX_DEPTH != null && ReflectionUtils.invokeMethod(MAX_DEPTH, binder) instanceof Integer depth
                ? depth
                : 0;
    }
}
