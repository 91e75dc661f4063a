package org.formbind.internal.bind;

import java.util.List;
import org.formbind.internal.text.Editors;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.AbstractBindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.MessageCodesResolver;

/** What an application's {@code @InitBinder} methods asked for. */
public record Rules(
        @Nullable FieldGuard guard,
        List<String> required,
        @Nullable Editors editors,
        @Nullable MessageCodesResolver codes) {
    public static final Rules NONE = new Rules(null, List.of(), null, null);

    public static Rules of(DataBinder binder) {
        String[] required = binder.getRequiredFields();
        return new Rules(
                FieldGuard.of(binder),
                required == null ? List.of() : List.of(required),
                Editors.of(binder),
                binder.getBindingResult() instanceof AbstractBindingResult result
                        ? result.getMessageCodesResolver()
                        : null);
    }
}
