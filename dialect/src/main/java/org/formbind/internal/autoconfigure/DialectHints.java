package org.formbind.internal.autoconfigure;

import java.util.stream.Stream;
import org.formbind.internal.rendercontext.FieldView;
import org.formbind.internal.rendercontext.FormbindExpressions;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/** Registers what a native image needs of the dialect: the script, and the classes that Thymeleaf and SpEL reflect on. */
public final class DialectHints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        hints.resources().registerPattern("org/formbind/internal/script/*");

        Stream.of(FieldView.class, FormbindExpressions.class)
                .forEach(type -> hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS));
    }
}
