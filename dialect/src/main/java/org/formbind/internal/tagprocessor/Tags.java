package org.formbind.internal.tagprocessor;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.formbind.internal.formtree.TemplateMistake;
import org.formbind.internal.htmlwriter.Markup;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.rendercontext.TemplateLookahead;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.engine.ElementName;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.IElementTag;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IModelFactory;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IText;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.unbescape.html.HtmlEscape;

/** Reads and changes Thymeleaf's tags, whose attribute values are escaped. */
final class Tags {
    /** Begins the names of the elements and attributes that processors leave for each other. */
    static final String INTERNAL = "internal-";

    /** The standard attributes that replace the body of their element. */
    static final List<String> REPLACING_BODY = List.of("text", "utext", "insert", "include");

    private Tags() {}

    static String name(IElementTag tag) {
        ElementName known = tag.getElementDefinition().getElementName();
        return known.isPrefixed() ? tag.getElementCompleteName().toLowerCase(Locale.ROOT) : known.getElementName();
    }

    /** The opening tags in a piece of a template. */
    static Stream<IProcessableElementTag> in(IModel model) {
        return IntStream.range(0, model.size())
                .mapToObj(model::get)
                .flatMap(event -> event instanceof IProcessableElementTag tag ? Stream.of(tag) : Stream.empty());
    }

    /** The opening tags of the current template that fit, in their order. See {@link TemplateLookahead#answer} for the question. */
    static List<IProcessableElementTag> find(
            RenderContext page, String question, Predicate<IProcessableElementTag> fits) {
        return page.lookahead()
                .answer(question, template -> in(template).filter(fits).toList());
    }

    /** Whether an element has nothing but white space between its tags. */
    static boolean isBlank(IModel element) {
        return IntStream.range(1, element.size() - 1)
                .allMatch(i ->
                        element.get(i) instanceof IText text && text.getText().isBlank());
    }

    /** An attribute's text: "" if it has no value, and null if the tag does not have it. */
    static @Nullable String text(@Nullable IAttribute attribute) {
        return attribute == null ? null : HtmlEscape.unescapeHtml(requireNonNullElse(attribute.getValue(), ""));
    }

    /** The text of an attribute that has no prefix. */
    static @Nullable String plain(IProcessableElementTag tag, String name) {
        for (IAttribute attribute : tag.getAllAttributes()) {
            if (attribute.getAttributeCompleteName().equalsIgnoreCase(name)) {
                return text(attribute);
            }
        }
        return null;
    }

    /** The text of one of the dialect's attributes, such as {@code bind:allow}. */
    static @Nullable String own(RenderContext page, IProcessableElementTag tag, String name) {
        return text(attribute(page.settings().prefix(), tag, name));
    }

    /** The expression in an attribute of the standard dialect, such as {@code th:value}. */
    static @Nullable String standard(RenderContext page, IProcessableElementTag tag, String name) {
        return text(standardAttribute(page.context(), tag, name));
    }

    /** The value that an attribute will have, which {@code th:} may compute. */
    static @Nullable String upcoming(RenderContext page, IProcessableElementTag tag, String name) {
        String expression = standard(page, tag, name);
        return expression == null
                ? plain(tag, name)
                : Objects.toString(page.scope().evaluate(expression), null);
    }

    /** The same, but null where the expression needs a variable that is not there yet. */
    static @Nullable String upcomingIfKnown(RenderContext page, IProcessableElementTag tag, String name) {
        try {
            return upcoming(page, tag, name);
        } catch (TemplateProcessingException e) {
            return null;
        }
    }

    /** Whether the tag or any of its attributes has a prefix that passes a test, and is not that of the standard dialect. */
    static boolean usesDialect(ITemplateContext context, IProcessableElementTag tag, Predicate<String> prefixes) {
        String standard = context.getConfiguration().getStandardDialectPrefix();
        Stream<@Nullable String> ofAttributes =
                Arrays.stream(tag.getAllAttributes()).map(one -> nameOf(one).getPrefix());
        return Stream.concat(
                        ofAttributes,
                        Stream.of(tag.getElementDefinition().getElementName().getPrefix()))
                .anyMatch(prefix -> prefix != null && !prefix.equals(standard) && prefixes.test(prefix));
    }

    static AttributeName nameOf(IAttribute attribute) {
        return attribute.getAttributeDefinition().getAttributeName();
    }

    /** An attribute of the standard dialect, such as {@code th:value}. */
    static @Nullable IAttribute standardAttribute(ITemplateContext context, IProcessableElementTag tag, String name) {
        return attribute(context.getConfiguration().getStandardDialectPrefix(), tag, name);
    }

    /** Whether the tag spells the attribute with {@code data-}. */
    static boolean isSpelledWithData(IProcessableElementTag tag, AttributeName name) {
        return tag.getAttribute(name).getAttributeCompleteName().startsWith("data-");
    }

    /** An attribute of a dialect. Asking the tag for one that it lacks takes a lock and a search among all known names. */
    static @Nullable IAttribute attribute(String prefix, IProcessableElementTag tag, String name) {
        for (IAttribute attribute : tag.getAllAttributes()) {
            AttributeName known = nameOf(attribute);
            if (known.getAttributeName().equals(name) && Objects.equals(prefix, known.getPrefix())) {
                return attribute;
            }
        }
        return null;
    }

    static void set(IElementTagStructureHandler handler, Map<String, String> attributes) {
        attributes.forEach((name, value) -> handler.setAttribute(name, Markup.escape(value)));
    }

    static Map<String, String> escaped(Map<String, String> attributes) {
        Map<String, String> escaped = new LinkedHashMap<>();
        attributes.forEach((name, value) -> escaped.put(name, Markup.escape(value)));
        return escaped;
    }

    /** Thymeleaf never processes what is inserted before a tag, so no text in it is taken for an expression. */
    static void insertBefore(ITemplateContext context, IElementTagStructureHandler handler, Markup markup) {
        if (!markup.isEmpty()) {
            handler.insertBefore(asModel(context, markup));
        }
    }

    static IModel asModel(ITemplateContext context, Markup markup) {
        return context.getModelFactory().createModel(context.getModelFactory().createText(markup.toString()));
    }

    /** The author's mistake with the attribute that it is in. Thymeleaf adds the template and the line. */
    static TemplateProcessingException explained(TemplateMistake mistake, @Nullable IAttribute attribute) {
        String where = attribute == null ? "" : attribute.getAttributeCompleteName() + "=\"" + text(attribute) + "\": ";
        return new TemplateProcessingException(where + mistake.getMessage());
    }

    static String locationOf(IProcessableElementTag tag) {
        return tag.getTemplateName() + ':' + tag.getLine() + ':' + tag.getCol();
    }

    /** Whether the tag has any of these attributes of the standard dialect. */
    static boolean hasAny(ITemplateContext context, IProcessableElementTag tag, List<String> standardAttributes) {
        return standardAttributes.stream().anyMatch(name -> standardAttribute(context, tag, name) != null);
    }

    /**
     * Makes room for an element before a closing tag, and returns that tag's new position. An attribute such as {@code th:insert}
     * would replace the new element with the rest of the body, so it moves to a {@code th:block} around that rest.
     */
    static int makeRoomAtEnd(ITemplateContext context, IModel model, int open, int close) {
        IProcessableElementTag tag = (IProcessableElementTag) model.get(open);
        if (!hasAny(context, tag, REPLACING_BODY)) {
            return close;
        }
        IModelFactory factory = context.getModelFactory();
        IOpenElementTag block = factory.createOpenElementTag(blockName(context));
        for (String name : REPLACING_BODY) {
            IAttribute replacing = standardAttribute(context, tag, name);
            if (replacing != null) {
                block = factory.setAttribute(block, replacing.getAttributeCompleteName(), replacing.getValue());
                tag = factory.removeAttribute(tag, replacing.getAttributeCompleteName());
            }
        }
        model.replace(open, tag);
        model.insert(close, factory.createCloseElementTag(blockName(context)));
        model.insert(open + 1, block);
        return close + 2;
    }

    static String blockName(ITemplateContext context) {
        return context.getConfiguration().getStandardDialectPrefix() + ":block";
    }

    /** The {@code type} of an {@code input} in lower case, or else the element's name. */
    static String controlType(IProcessableElementTag tag) {
        return name(tag).equals("input")
                ? requireNonNullElse(tag.getAttributeValue("type"), "text").toLowerCase(Locale.ROOT)
                : name(tag);
    }
}
