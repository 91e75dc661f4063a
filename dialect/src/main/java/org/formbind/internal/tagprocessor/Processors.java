package org.formbind.internal.tagprocessor;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.formbind.internal.rendercontext.DialectSettings;
import org.formbind.internal.rendercontext.EachLoop;
import org.formbind.internal.rendercontext.FieldPath;
import org.formbind.internal.rendercontext.HiddenWrapper;
import org.formbind.internal.rendercontext.RenderContext;
import org.formbind.internal.theme.FragmentCall;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** Lists all processors of the dialect. Those of one tag run in the order of their numbers, by turns with Thymeleaf's own. */
public final class Processors {

    /** The number of a processor that needs a tag as the browser will get it. */
    static final int AFTER_ALL_ATTRIBUTES = 1990;

    private final DialectSettings settings;
    private final String prefix;
    private final Set<IProcessor> all = new LinkedHashSet<>();

    private Processors(DialectSettings settings) {
        this.settings = settings;
        this.prefix = settings.prefix();
    }

    public static Set<IProcessor> create(DialectSettings settings) {
        Processors processors = new Processors(settings);
        processors.addElements();
        processors.addAttributes();
        processors.addForHtml();
        if (settings.maySeal()) {
            processors.addForSeals();
        }
        return processors.all;
    }

    private void addElements() {
        for (EditorElement kind : EditorElement.values()) {
            element(kind.name().toLowerCase(Locale.ROOT), kind::apply);
        }
        element("summary", SummaryElement::apply);
        element("script", ScriptElement::apply);
        element("content", ThemeTags::content);
        element(RenderContext.NESTED_ELEMENT, (page, tag, handler) -> page.replaceNestedElement(handler));
        deferred(RowProcessors.INDEX, (page, unused) -> RowProcessors.indexInLegend(page));
        deferred(RowProcessors.FIELDS, RowProcessors::rowFields);
        deferred(RowProcessors.END, (page, unused) -> RowProcessors.endOfRows(page));
        deferred(RowTemplate.NAME, (page, unused) -> RowTemplate.render(page));
        deferred(BufferedElement.NAME, (page, unused) -> BufferedElement.render(page));
        deferred(SelectTag.ADDED_OPTIONS, (page, unused) -> SelectTag.addedOptions(page));
        deferred(FormTag.PAGE_STATE, FormTag::pageState);
        UnknownTags.ELEMENTS.forEach(element -> all.add(new UnknownTags.Unclosed(prefix, element)));
        all.add(new UnknownTags(prefix, true));
    }

    private void addAttributes() {
        // Before th:insert and th:replace, so that a fragment can stand for a form's body or for each row.
        rewriting(FormTag.TO_INSPECT, 81, FormTag::inspect);
        rewriting(OutsideForms.WITH_STATE, 86, OutsideForms::appendStateToSelect);
        rewriting(
                "list",
                90,
                (page, element, value, handler) -> RowsAttribute.apply(page, element, value, handler, false));
        rewriting(
                "dictionary",
                90,
                (page, element, value, handler) -> RowsAttribute.apply(page, element, value, handler, true));
        observing(null, prefix + ':' + RowProcessors.ROWS, 91, RowProcessors::iterate);
        attribute(RowProcessors.ROWS, 92, RowProcessors::begin);
        all.add(new SelectTag(prefix, 95));
        // After th:object and th:with, and before the tags that read them.
        attribute("merge", 650, ScopeAttributes::isMerge, ScopeAttributes::merge);
        attribute("theme", 650, ScopeAttributes::isTheme, ScopeAttributes::theme);
        attribute("options", 650, ScopeAttributes::options);
        attribute(
                "optional",
                650,
                (page, tag, path, handler) -> page.scope().resolve(path).makeOptional());
        // After th:disabled, th:id and th:type, and before th:value.
        attribute("label", 1004, LabelAttribute::apply);
        attribute("refresh", 1005, LiveAttribute::isOurs, new LiveAttribute("refresh")::apply);
        attribute("errors", 1006, ErrorsAttribute::apply);
        attribute("field", 1007, FieldAttribute::apply);
        attribute("for", 1007, ForAttribute::apply);
        Stream.of("remove", "move", "copy")
                .map(RowButtonAttribute::new)
                .forEach(button -> attribute(button.name(), 1007, button::isOurs, button::apply));
        attribute(ElementReplacement.CONTENT, 1008, ElementReplacement::fill);
        rewriting(OptionTag.FROM_TEXT, 1009, OptionTag::giveTextAsValue);
        // After th:action, and before th:text.
        attribute(FormTag.TRACKED, 1100, FormTag::track);
        attribute("live", 1150, LiveAttribute::isOurs, new LiveAttribute("live")::apply);
        attribute("confirm-leave", 1150, LiveAttribute::isOurs, new LiveAttribute("confirm-leave")::apply);
        rewriting("add", 1200, AddAttribute::apply);
        // After the classes are known, and after the processors that read bind:allow.
        attribute(FragmentCall.ROOT_ATTRIBUTE, 1950, ThemeTags::markRoot);
        attribute("address", 1950, (context, value) -> value.contains("@{"), ScopeAttributes::address);
        attribute("allow", 1950, ScopeAttributes::isAllow, ScopeAttributes::allow);
        all.add(new UnknownTags(prefix, false));
        all.add(new StandardXmlNsTagProcessor(TemplateMode.HTML, prefix));
    }

    /** Those that follow plain HTML and Thymeleaf's attributes. Each runs just before the processor that it prepares for, or after all. */
    private void addForHtml() {
        observing("form", null, 80, new FormTag(settings)::start);
        observing("select", null, 85, new OutsideForms(settings)::markSelect);
        observing(null, "th:each", 199, EachLoop::note);
        ComputedAttribute.NAMES.forEach(name -> observing(null, "th:" + name, 650, new ComputedAttribute(name)::mark));
        observing("option", null, 1008, OptionTag::apply);
        observing(null, "th:field", 1690, new ThFieldTag(settings)::apply);
        FormTargets.ATTRIBUTES.forEach(
                name -> observing(null, name, AFTER_ALL_ATTRIBUTES - 1, new FormTargets(settings, name)::note));
        observing("optgroup", "disabled", AFTER_ALL_ATTRIBUTES, OptionTag::noteDisabledGroup);
        observing("fieldset", "disabled", AFTER_ALL_ATTRIBUTES, DisabledFieldsetTag::enter);
        observing("legend", null, AFTER_ALL_ATTRIBUTES, DisabledFieldsetTag::enterLegend);
        observing("label", "for", AFTER_ALL_ATTRIBUTES, ThymeleafIds::noteLabel);
    }

    private void addForSeals() {
        // Before th:text.
        whileSealing("option", null, 1100, SealedMarkup::bufferText);
        whileSealing("textarea", "readonly", 1100, SealedMarkup::bufferText);
        rewriting(SealedMarkup.BUFFERED, 1101, SealedMarkup::readText);
        for (String element : List.of("input", "select", "textarea", "button")) {
            whileSealing(element, null, AFTER_ALL_ATTRIBUTES, SealedMarkup::control);
        }
        whileSealing(
                "option",
                null,
                AFTER_ALL_ATTRIBUTES,
                (page, tag, handler) -> PlainControls.of(page).option(tag));
        whileSealing("base", "href", AFTER_ALL_ATTRIBUTES, SealedMarkup::base);
    }

    private void element(String name, DialectElement.Action action) {
        all.add(new DialectElement(prefix, name, action));
    }

    private void deferred(String name, BiFunction<RenderContext, HiddenWrapper, String> content) {
        element(name, DeferredElement.replacedBy(content));
    }

    private void attribute(String name, int order, TagAttribute.Action action) {
        attribute(name, order, (context, value) -> FieldPath.hasExpression(value), action);
    }

    private void attribute(
            String name, int order, BiPredicate<ITemplateContext, String> isOurs, TagAttribute.Action action) {
        all.add(new TagAttribute(prefix, name, order, isOurs, action));
    }

    private void rewriting(String name, int order, ModelAttributeProcessor.Action action) {
        all.add(new ModelAttributeProcessor(prefix, name, order, action));
    }

    private void observing(@Nullable String element, @Nullable String attribute, int order, TagObserver.Action action) {
        all.add(new TagObserver(element, attribute, order, action));
    }

    private void whileSealing(String element, @Nullable String attribute, int order, DialectElement.Action action) {
        observing(element, attribute, order, (context, tag, handler) -> {
            if (settings.isSealing(context)) {
                action.apply(RenderContext.of(context), tag, handler);
            }
        });
    }
}
