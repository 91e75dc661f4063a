package org.formbind.internal.tagprocessor;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.formbind.internal.rendercontext.DialectSettings;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.standard.processor.StandardXmlNsTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** All processors of the dialect. */
public final class Processors {
    private Processors() {}

    public static Set<IProcessor> create(DialectSettings settings) {
        String prefix = settings.prefix();
        Set<IProcessor> all = new LinkedHashSet<>();
        for (EditorElement.Kind kind : EditorElement.Kind.values()) {
            all.add(new EditorElement(prefix, kind));
        }
        for (ScopeAttribute.Kind kind : ScopeAttribute.Kind.values()) {
            all.add(new ScopeAttribute(prefix, kind));
        }
        all.addAll(List.of(
                new NestedElement(prefix),
                new FragmentRootAttribute(prefix),
                new ContentElement(prefix),
                new SelectTag(prefix),
                new EachTag(),
                new SummaryElement(prefix),
                new ScriptElement(prefix),
                new ElementReplacement.Filler(prefix),
                new RowsAttribute(prefix, "list"),
                new RowsAttribute(prefix, "dictionary"),
                new RowProcessors.Iterate(prefix),
                new RowProcessors.Begin(prefix),
                new DeferredElement(prefix, RowProcessors.INDEX, (page, unused) -> RowProcessors.indexInLegend(page)),
                new DeferredElement(prefix, RowProcessors.FIELDS, RowProcessors::rowFields),
                new DeferredElement(prefix, RowProcessors.END, (page, unused) -> RowProcessors.endOfRows(page)),
                new DeferredElement(prefix, RowTemplate.NAME, (page, unused) -> RowTemplate.render(page)),
                new DeferredElement(prefix, BufferedElement.NAME, (page, unused) -> BufferedElement.render(page)),
                new DeferredElement(prefix, FormTag.PAGE_STATE, FormTag::pageState),
                new FieldAttribute(prefix),
                new OptionTag(prefix),
                new OptionTag.FromText(prefix),
                new OptionTag.DisabledGroup(),
                new DeferredElement(prefix, SelectTag.ADDED_OPTIONS, (page, unused) -> SelectTag.addedOptions(page)),
                new ForAttribute(prefix),
                new LabelAttribute(prefix),
                new ErrorsAttribute(prefix),
                new AddAttribute(prefix),
                new RowButtonAttribute(prefix, "remove"),
                new RowButtonAttribute(prefix, "move"),
                new RowButtonAttribute(prefix, "copy"),
                new LiveAttribute(prefix, "live"),
                new LiveAttribute(prefix, "refresh"),
                new LiveAttribute(prefix, "confirm-leave"),
                new StandardXmlNsTagProcessor(TemplateMode.HTML, prefix),
                new FormTag.Start(settings),
                new FormTag.Body(prefix),
                new FormTag(prefix),
                new OutsideForms.AfterSelect(settings),
                new OutsideForms.SelectWithState(prefix),
                new DisabledFieldsetTag(),
                new DisabledFieldsetTag.Legend(),
                new ThymeleafIds.LabelTag(),
                new ThFieldTag(settings)));
        all.add(new UnknownTags(prefix, true));
        all.add(new UnknownTags(prefix, false));
        UnknownTags.ELEMENTS.forEach(element -> all.add(new UnknownTags.Unclosed(prefix, element)));
        all.addAll(FormTargets.processors(settings));
        all.addAll(ComputedAttribute.all());
        if (settings.maySeal()) {
            all.addAll(SealedMarkup.processors(settings));
        }
        return all;
    }
}
