package org.formbind.internal.theme;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.formbind.internal.formtree.FormNode;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.shape.Property;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.thymeleaf.exceptions.TemplateInputException;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.templatemode.TemplateMode;

/**
 * A built-in theme, and the fragments that replace parts of it.
 *
 * @param fragments for each fragment's name, the template that has it
 */
public record Theme(BuiltInTheme builtIn, Map<String, String> fragments) {
    public static final String VARIABLE = "formbindTheme";

    private static final Theme PLAIN = new Theme(BuiltInTheme.PLAIN, Map.of());
    private static final Map<String, BuiltInTheme> BUILT_IN =
            Map.of("plain", BuiltInTheme.PLAIN, "bootstrap", BuiltInTheme.BOOTSTRAP);

    /** The theme at the current point of the template. */
    public static Theme of(RenderContext page) {
        return page.context().getVariable(VARIABLE) instanceof Theme local
                ? local
                : page.singleton(
                        Theme.class, unused -> PLAIN.with(page, page.settings().theme()));
    }

    public static boolean isBuiltIn(String name) {
        return BUILT_IN.containsKey(name.strip());
    }

    /** This theme with others on top, the first of which wins. A built-in one starts afresh, and a template adds its fragments. */
    public Theme with(RenderContext page, String names) {
        String[] all = StringUtils.tokenizeToStringArray(names, ",");
        Theme theme = this;
        for (int i = all.length - 1; i >= 0; i--) {
            BuiltInTheme builtIn = BUILT_IN.get(all[i]);
            theme = builtIn != null ? new Theme(builtIn, Map.of()) : theme.withFragmentsOf(page, all[i]);
        }
        return theme;
    }

    public boolean has(String fragment) {
        return fragments.containsKey(fragment);
    }

    /** The fragment that replaces a node's control: the one for its property, or else for its type. Null if there is none. */
    public @Nullable String controlFor(FormNode node) {
        if (fragments.isEmpty() || node.parent() == null) {
            return null;
        }
        Property property = node.property();
        Stream<String> byProperty = property == null
                ? Stream.empty()
                : Stream.of(node.qualifiedPath(), node.propertyPath(), property.name());
        Stream<String> byType = Stream.<Class<?>>iterate(
                        ClassUtils.resolvePrimitiveIfNecessary(node.shape().type()),
                        type -> type != null && type != Object.class,
                        Class::getSuperclass)
                .map(Class::getSimpleName);
        return Stream.concat(byProperty, node.isKey() ? Stream.empty() : byType)
                .map(name -> "control-" + name.replace('.', '-'))
                .filter(this::has)
                .findFirst()
                .orElse(null);
    }

    private Theme withFragmentsOf(RenderContext page, String template) {
        IModel model;
        try {
            model = page.context()
                    .getConfiguration()
                    .getTemplateManager()
                    .parseStandalone(page.context(), template, null, TemplateMode.HTML, true, true);
        } catch (TemplateInputException e) {
            throw new TemplateMistake(
                    "There is no theme " + Quotes.of(template) + ". Write plain, bootstrap or the name of a template.");
        }
        Map<String, String> all = new HashMap<>(fragments);
        String prefix = page.context().getConfiguration().getStandardDialectPrefix();
        for (int i = 0; i < model.size(); i++) {
            if (model.get(i) instanceof IProcessableElementTag tag && tag.hasAttribute(prefix, "fragment")) {
                all.put(tag.getAttributeValue(prefix, "fragment").strip(), template);
            }
        }
        return new Theme(builtIn, all);
    }
}
