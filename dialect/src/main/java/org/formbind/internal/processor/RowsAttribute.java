package org.formbind.internal.processor;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.formbind.internal.markup.HiddenFields;
import org.formbind.internal.markup.Hooks;
import org.formbind.internal.page.HtmlForm;
import org.formbind.internal.page.Loop;
import org.formbind.internal.page.Page;
import org.formbind.internal.page.Recording;
import org.formbind.internal.place.AuthorMistake;
import org.formbind.internal.place.Lineage;
import org.formbind.internal.place.Place;
import org.formbind.internal.shape.AnyShape;
import org.formbind.internal.shape.ListShape;
import org.formbind.internal.shape.MapShape;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.stock.RowRequestContext;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IModel;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementModelStructureHandler;

/** The {@code bind:list} and {@code bind:dictionary} attributes. {@link RowSteps} goes on from here. */
final class RowsAttribute extends ModelAttributeProcessor {
    /** Before {@code th:replace}, so that a fragment can stand for each row. */
    static final int PRECEDENCE = 90;

    private static final Pattern ITERATION =
            Pattern.compile("\\s*([\\p{L}\\w]+)\\s*(?:,\\s*([\\p{L}\\w]+)\\s*)?:(.+)", Pattern.DOTALL);

    private final boolean map;
    private final Map<String, String> siteIds = new ConcurrentReferenceHashMap<>();

    RowsAttribute(String prefix, String name) {
        super(prefix, name, PRECEDENCE);
        this.map = name.equals("dictionary");
    }

    static void check(Place place, boolean map) {
        Shape shape = place.shape();
        if (!(shape instanceof AnyShape || (map ? shape instanceof MapShape : shape instanceof ListShape))) {
            String fix = shape instanceof MapShape
                    ? "Use dictionary"
                    : shape instanceof ListShape ? "Use list" : "Name a collection, or use field or editor";
            throw new AuthorMistake(
                    Lineage.describe(place) + " is a " + shape.type().getSimpleName() + ", and no "
                            + (map ? "map" : "list, set or array") + ". " + fix + ".");
        }
        place.expect(map ? Map.class : List.class);
    }

    @Override
    void apply(Page page, IModel element, String value, IElementModelStructureHandler handler) {
        Matcher iteration = ITERATION.matcher(value);
        if (!iteration.matches()) {
            throw new AuthorMistake("Name the row variable, as in \"row : *{rows}\" or \"row, status : *{rows}\".");
        }
        ITemplateContext context = page.context();
        Place collection = page.scope().resolve(iteration.group(3));
        check(collection, map);
        String id = siteIds.computeIfAbsent(Tags.siteOf((IProcessableElementTag) element.get(0)), Hooks::site);
        RowModel row = new RowModel(context, getDialectPrefix(), element);
        Loop.Site site = new Loop.Site(id, iteration.group(1), iteration.group(2), row.holder(), row.isRanged());
        row.prepare();
        Loop loop = new Loop(
                Loop.current(context), site, collection, collection.rows().listed());
        handler.setLocalVariable(Loop.VARIABLE, loop);
        RowRequestContext.install(page, handler::setLocalVariable);
        HiddenFields.beginRows(page, collection);
        if (!loop.isInOwnTemplate()) {
            page.htmlForm().recordings(collection).add(Recording.of(context, loop, element.cloneModel()));
        }
        element.add(context.getModelFactory().createStandaloneElementTag(getDialectPrefix() + ':' + RowSteps.END));
        if (page.htmlForm().has(HtmlForm.Once.ADD_BUTTON, collection)) {
            RowTemplate.request(page, getDialectPrefix(), collection, element, handler);
        }
    }
}
