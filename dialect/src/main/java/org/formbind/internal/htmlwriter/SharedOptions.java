package org.formbind.internal.htmlwriter;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.RenderContext;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The options that {@code bind:options} gives for types and paths, to all that is inside its element. */
public record SharedOptions(@Nullable SharedOptions outer, Map<String, Options> byName) {
    public static final String VARIABLE = "formbindOptions";

    private static final Pattern NAME = Pattern.compile("\\s*([\\p{L}\\w.]+)\\s*=(?!=)");

    /** Whether the text begins as {@code Tag=${tags}} does. */
    public static boolean isNamed(String text) {
        return NAME.matcher(text).lookingAt();
    }

    /** Reads {@code Tag=${tags}, lines.product=${products}}. */
    public static SharedOptions of(RenderContext page, String text, @Nullable String labelProperty) {
        Map<String, Options> byName = new HashMap<>();
        for (int at = 0; at < text.length(); ) {
            Matcher name = NAME.matcher(text).region(at, text.length());
            if (!name.lookingAt()) {
                throw new TemplateMistake(
                        "Name a type or a path for each list, as in \"Tag=${tags}, lines.product=${products}\".");
            }
            int end = FieldPath.endOfExpression(text, name.end(), ',');
            byName.put(
                    name.group(1),
                    Options.of(page, page.scope().evaluate(text.substring(name.end(), end)), labelProperty));
            at = end + 1;
        }
        return new SharedOptions(around(page), byName);
    }

    static @Nullable SharedOptions around(RenderContext page) {
        return (SharedOptions) page.context().getVariable(VARIABLE);
    }

    /** The options for a node's property, or else for its type; null if none are given. */
    @Nullable
    Options find(FormNode node) {
        if (node.isKey()) {
            return null;
        }
        String type = ClassUtils.resolvePrimitiveIfNecessary(
                        node.declared().single().type())
                .getSimpleName();
        Options found = Stream.of(node.qualifiedPath(), node.propertyPath(), type)
                .map(byName::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return found != null || outer == null ? found : outer.find(node);
    }
}
